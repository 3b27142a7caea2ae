// The lambda and the callee both change 'total'.
var total = 0;
{
    FrameStorage __mfFrame2 = null;
    try
    {
        Apply(() => total++, caller: Calls.Open(__mfSites1.F3, Values.Of(args, InPlace.Captured(() => ref InPlace.OnHeap(ref total))), out __mfFrame2));
        Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out args)))) | __mfFrame2.Release(out __mfFrame2))));
    }
    finally
    {
        Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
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
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 3, 1, typeof(Program), "Main", "Apply(() => total++)", "Apply", new string[] { "() => total++" }, null, null).Holding(new string[] { "args", "total" }, "ww", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}