// A constructor with no initializer still calls its base, so the build writes that call out.
Print(new Neuron().Origin);
class Part(CallSiteInfo site = default)
{
    public string Origin => site.Text;
}

class Neuron : Part
{
    public Neuron() : base(site: __mfSites.F1.Info)
    {
    }

    [CompilerGenerated]
    private static class __mfSites
    {
        internal static readonly Site F1 = new Site("/project/Program.cs", 11, 12, typeof(Neuron), ".ctor", "base()", "base", null, null, null);
    }
}