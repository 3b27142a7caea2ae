// A 'when' clause runs before any 'finally', so a filter of ours writes the variables back first.
var attempts = 0;
try
{
    {
        FrameStorage __mfFrame1 = null;
        try
        {
            PutAndThrow("attempts", 3, caller: Calls.Open(__mfSitesOfMain.F4, Values.Of(args, attempts), out __mfFrame1));
        }
        catch (Exception __mfError2)when (((__mfFrame1 != null && (((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out args)) | (__mfFrame1.IsSet(1) && __mfFrame1.Take(1, out attempts))) | __mfFrame1.ForgetWrites()))) && false)
        {
            throw null;
        }
        finally
        {
            Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out args)) | (__mfFrame1.IsSet(1) && __mfFrame1.Take(1, out attempts)))) | __mfFrame1.Release(out __mfFrame1))));
        }
    }
}
catch (TimeoutException)when (attempts == 3)
{
    Print("gave up");
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 5, 5, typeof(Program), "Main", "PutAndThrow(\"attempts\", 3)", "PutAndThrow", new string[] { "\"attempts\"", "3" }, null, null).Holding(new string[] { "args", "attempts" }, "ww", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}