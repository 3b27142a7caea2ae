// An edited argument would show our code in [CallerArgumentExpression], so the original text is passed.
{
    FrameStorage __mfFrame1 = null;
    try
    {
        Check(Calls.Between(0, Look(caller: Calls.Open(__mfSitesOfMain.F4, Values.Of(args), out __mfFrame1)), (__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out args)))) | __mfFrame1.Release(out __mfFrame1)))), text: "Look()");
    }
    finally
    {
        Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
    }
}

static void Check(bool holds, [System.Runtime.CompilerServices.CallerArgumentExpression("holds")] string text = "") => Print(text);
partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 2, 7, typeof(Program), "Main", "Look()", "Look", null, null, "Check").Holding(new string[] { "args" }, "w", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}