// A delegate is bound on the first call, through a frame. Later calls keep the values on the stack.
Delegate twice = (ref int size) =>
{
    size *= 2;
};
Grow(twice, 4);
static void Grow(Delegate rule, int size)
{
    {
        var __mfShort2 = FramelessCall.For(rule, __mfSitesOfMain.F4);
        if (__mfShort2 != null)
        {
            {
                var __mfValues3 = Values.Of(rule, size);
                __mfShort2.Call(rule, ref __mfValues3);
                rule = __mfValues3.First;
                size = __mfValues3.Second;
            }
        }
        else
        {
            {
                FrameStorage __mfFrame1 = null;
                try
                {
                    Magic.Call(rule, caller: Calls.Open(__mfSitesOfMain.F4, Values.Of(rule, size), out __mfFrame1));
                    Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out rule)) | (__mfFrame1.IsSet(1) && __mfFrame1.Take(1, out size)))) | __mfFrame1.Release(out __mfFrame1))));
                }
                finally
                {
                    Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
                }
            }
        }
    }

    Print(size);
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 7, 5, typeof(Program), "Grow", "Magic.Call(rule)", "Call", new string[] { "rule" }, null, null).Holding(new string[] { "rule", "size", "args", "twice" }, "wwCC", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}