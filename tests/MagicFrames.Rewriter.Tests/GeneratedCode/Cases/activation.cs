// An omitted Activation is one run of the caller, which a 'finally' round its body ends.
Work();

static void Work()
{
    Defer(() => Print("last"));
    Print("first");
}

static void Defer(Action action, Activation run = default) => run.OnExit(action);
