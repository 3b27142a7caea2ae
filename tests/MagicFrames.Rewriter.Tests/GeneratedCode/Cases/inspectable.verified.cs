// Each call of an [Inspectable] method puts its frame on the live stack.
Outer(7);
[Inspectable]
static void Outer(int order)
{
    {
        FrameStorage __mfFrame2 = null;
        try
        {
            Calls.Do(Calls.Share(Calls.Open(__mfSites1.F3, Values.Of(order), out __mfFrame2), null));
            Inner();
            Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out order)))) | __mfFrame2.Release(out __mfFrame2))));
        }
        finally
        {
            Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
        }
    }
}

static void Inner() => Print(Frame.Stack[0]["order"]);
partial class Program
{
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 5, 33, typeof(Program), "Outer", "Inner()", "Inner", null, null, null).Holding(new string[] { "order", "args" }, "wC", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}