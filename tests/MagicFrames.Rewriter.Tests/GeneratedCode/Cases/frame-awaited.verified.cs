// A frame lasts until a directly awaited call completes.
var status = "new";
{
    FrameStorage __mfFrame2 = null;
    try
    {
        await Finish(caller: Calls.OpenAwaited(__mfSites1.F3, Values.Of(args, status), out __mfFrame2));
        Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out args)) | (__mfFrame2.IsSet(1) && __mfFrame2.Take(1, out status)))) | __mfFrame2.Release(out __mfFrame2))));
    }
    finally
    {
        Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
    }
}

Print(status);
static async Task Finish(Frame caller = default)
{
    await Task.Yield();
    caller.Set("status", "done");
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 3, 7, typeof(Program), "Main", "Finish()", "Finish", null, null, null).Holding(new string[] { "args", "status" }, "ww", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}