// An omitted Activation is one run of the caller, which a 'finally' round its body ends.
Work();
static void Work()
{
    ActivationState __mfRun1 = null;
    try
    {
        Defer(() => Print("last"), run: ActivationState.Of(ref __mfRun1));
        Print("first");
    }
    finally
    {
        __mfRun1?.Exit();
    }
}

static void Defer(Action action, Activation run = default) => run.OnExit(action);