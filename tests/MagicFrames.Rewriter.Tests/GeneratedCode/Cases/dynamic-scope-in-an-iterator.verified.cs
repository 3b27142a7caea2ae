// An iterator hides its dynamic values from its consumer at each 'yield return'.
var depth = new DynamicVariable<int>("depth", 0);
Print(Walk(depth).Sum());
static IEnumerable<int> Walk(DynamicVariable<int> depth)
{
    ActivationState __mfRun1 = ActivationState.ForIterator();
    try
    {
        using var scope = depth.Let(1, activation: ActivationState.Of(ref __mfRun1));
        try
        {
            yield return __mfRun1.Suspend<int>(depth.Value);
        }
        finally
        {
            __mfRun1.Resume();
        }

        Calls.Do(0);
    }
    finally
    {
        __mfRun1?.Exit();
    }
}