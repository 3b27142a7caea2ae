// A method that only hands a task on is timed to that task's end.
await Save();
[Measured]
static Task Save()
{
    var __mfMeasure2 = __mfSites1.F1.Start();
    try
    {
        return __mfMeasure2.Until((Threading.Tasks.Task)(Task.Delay(1)));
    }
    finally
    {
        __mfMeasure2.Stop();
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly MeasuredMethod F1 = MeasuredMethod.Named("Save");
    }
}