// An edited argument would show our code in [CallerArgumentExpression], so the original text is passed.
{
    FrameStorage __mfFrame2 = null;
    try
    {
        Check(Calls.Between(0, Look(caller: Calls.Open(__mfSites1.F3, Values.Of(args), out __mfFrame2)), (__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out args)))) | __mfFrame2.Release(out __mfFrame2)))), text: "Look()");
    }
    finally
    {
        Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
    }
}

static void Check(bool holds, [System.Runtime.CompilerServices.CallerArgumentExpression("holds")] string text = "") => Print(text);
partial class Program
{
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 2, 7, typeof(Program), "Main", "Look()", "Look", null, null, "Check").Holding(new string[] { "args" }, "w", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}