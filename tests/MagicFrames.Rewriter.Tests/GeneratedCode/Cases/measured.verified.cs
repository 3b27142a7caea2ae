// A method that only hands a task on is timed to that task's end.
await Save();
[Measured]
static Task Save()
{
    var __mfMeasure1 = __mfSitesOfMain.F1.Start();
    try
    {
        return __mfMeasure1.Until((Threading.Tasks.Task)(Task.Delay(1)));
    }
    finally
    {
        __mfMeasure1.Stop();
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly MeasuredMethod F1 = MeasuredMethod.Named("Save");
    }
}