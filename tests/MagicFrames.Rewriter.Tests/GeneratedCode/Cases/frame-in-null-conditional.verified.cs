// Nothing can go in front of a later link of a '?.' chain, so the frame is closed by an extension method after it.
using static Calls;

{
    FrameStorage __mfFrame2 = null;
    try
    {
        var box = new Box();
        var length = box?.Label(caller: Calls.Open(__mfSites1.F3, Values.Of(args, box), out __mfFrame2)).MagicFramesThen((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out args)) | (__mfFrame2.IsSet(1) && __mfFrame2.Take(1, out box)))) | __mfFrame2.Release(out __mfFrame2)))).Length;
        Print(length);
    }
    finally
    {
        Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
    }
}

class Box
{
    public string Label(Frame caller = default) => caller.Site.Member;
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 3, 14, typeof(Program), "Main", "box?.Label()", "Label", null, null, null).Holding(new string[] { "args", "box", "length" }, "wwU", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}