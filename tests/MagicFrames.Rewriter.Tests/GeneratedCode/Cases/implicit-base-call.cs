// A constructor with no initializer still calls its base, so the build writes that call out.
Print(new Neuron().Origin);

class Part(CallSiteInfo site = default)
{
    public string Origin => site.Text;
}

class Neuron : Part
{
    public Neuron()
    {
    }
}
