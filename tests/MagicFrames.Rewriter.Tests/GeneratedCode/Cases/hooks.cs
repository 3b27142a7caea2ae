// A hook gets typed thunks where it is registered, so running it needs no run-time code generation.
var hooks = new Hooks();
hooks.On("epoch", (int epoch, ref bool stop) => { stop = epoch >= 2; });
Train(hooks);

static void Train(Hooks hooks)
{
    var stop = false;
    for (var epoch = 0; !stop; epoch++)
    {
        hooks.Run("epoch");
    }
}
