// Nothing can go in front of a later link of a '?.' chain, so the frame is closed by an extension method after it.
using static Calls;

{
    FrameStorage __mfFrame1 = null;
    try
    {
        var box = new Box();
        var length = box?.Label(caller: Calls.Open(__mfSitesOfMain.F4, Values.Of(args, box), out __mfFrame1)).MagicFramesThen((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out args)) | (__mfFrame1.IsSet(1) && __mfFrame1.Take(1, out box)))) | __mfFrame1.Release(out __mfFrame1)))).Length;
        Print(length);
    }
    finally
    {
        Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
    }
}

class Box
{
    public string Label(Frame caller = default) => caller.Site.Member;
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 3, 14, typeof(Program), "Main", "box?.Label()", "Label", null, null, null).Holding(new string[] { "args", "box", "length" }, "wwU", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}