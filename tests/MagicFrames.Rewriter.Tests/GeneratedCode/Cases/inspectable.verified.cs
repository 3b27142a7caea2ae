// Each call of an [Inspectable] method puts its frame on the live stack.
Outer(7);
[Inspectable]
static void Outer(int order)
{
    {
        FrameStorage __mfFrame1 = null;
        try
        {
            Calls.Do(Calls.Share(Calls.Open(__mfSitesOfMain.F4, Values.Of(order), out __mfFrame1), null));
            Inner();
            Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out order)))) | __mfFrame1.Release(out __mfFrame1))));
        }
        finally
        {
            Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
        }
    }
}

static void Inner() => Print(Frame.Stack[0]["order"]);
partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 5, 33, typeof(Program), "Outer", "Inner()", "Inner", null, null, null).Holding(new string[] { "order", "args" }, "wC", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}