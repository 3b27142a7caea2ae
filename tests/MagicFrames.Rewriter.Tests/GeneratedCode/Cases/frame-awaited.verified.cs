// A frame lasts until a directly awaited call completes.
var status = "new";
{
    FrameStorage __mfFrame1 = null;
    try
    {
        await Finish(caller: Calls.OpenAwaited(__mfSitesOfMain.F4, Values.Of(args, status), out __mfFrame1));
        Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out args)) | (__mfFrame1.IsSet(1) && __mfFrame1.Take(1, out status)))) | __mfFrame1.Release(out __mfFrame1))));
    }
    finally
    {
        Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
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
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 3, 7, typeof(Program), "Main", "Finish()", "Finish", null, null, null).Holding(new string[] { "args", "status" }, "ww", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}