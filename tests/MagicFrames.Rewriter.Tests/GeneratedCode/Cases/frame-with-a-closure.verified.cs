// The lambda and the callee both change 'total'.
var total = 0;
{
    FrameStorage __mfFrame1 = null;
    try
    {
        Apply(() => total++, caller: Calls.Open(__mfSitesOfMain.F4, Values.Of(args, InPlace.Captured(() => ref InPlace.OnHeap(ref total))), out __mfFrame1));
        Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out args)))) | __mfFrame1.Release(out __mfFrame1))));
    }
    finally
    {
        Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
    }
}

Print(total);
static void Apply(Action change, Frame caller = default)
{
    change();
    caller.Set("total", caller.Get<int>("total") + 10);
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 3, 1, typeof(Program), "Main", "Apply(() => total++)", "Apply", new string[] { "() => total++" }, null, null).Holding(new string[] { "args", "total" }, "ww", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}