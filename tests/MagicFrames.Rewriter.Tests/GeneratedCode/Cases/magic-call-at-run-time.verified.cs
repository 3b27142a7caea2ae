// A delegate is bound on the first call, through a frame. Later calls keep the values on the stack.
Delegate twice = (ref int size) =>
{
    size *= 2;
};
Grow(twice, 4);
static void Grow(Delegate rule, int size)
{
    {
        var __mfShort3 = FramelessCall.For(rule, __mfSites1.F3);
        if (__mfShort3 != null)
        {
            {
                var __mfValues4 = Values.Of(rule, size);
                __mfShort3.Call(rule, ref __mfValues4);
                rule = __mfValues4.First;
                size = __mfValues4.Second;
            }
        }
        else
        {
            {
                FrameStorage __mfFrame2 = null;
                try
                {
                    Magic.Call(rule, caller: Calls.Open(__mfSites1.F3, Values.Of(rule, size), out __mfFrame2));
                    Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out rule)) | (__mfFrame2.IsSet(1) && __mfFrame2.Take(1, out size)))) | __mfFrame2.Release(out __mfFrame2))));
                }
                finally
                {
                    Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
                }
            }
        }
    }

    Print(size);
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 7, 5, typeof(Program), "Grow", "Magic.Call(rule)", "Call", new string[] { "rule" }, null, null).Holding(new string[] { "rule", "size", "args", "twice" }, "wwCC", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}