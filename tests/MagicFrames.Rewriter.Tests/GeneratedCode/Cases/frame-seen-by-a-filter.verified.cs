// A 'when' clause runs before any 'finally', so a filter of ours writes the variables back first.
var attempts = 0;
try
{
    {
        FrameStorage __mfFrame2 = null;
        try
        {
            PutAndThrow("attempts", 3, caller: Calls.Open(__mfSites1.F3, Values.Of(args, attempts), out __mfFrame2));
        }
        catch (Exception __mfError3)when (((__mfFrame2 != null && (((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out args)) | (__mfFrame2.IsSet(1) && __mfFrame2.Take(1, out attempts))) | __mfFrame2.ForgetWrites()))) && false)
        {
            throw null;
        }
        finally
        {
            Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out args)) | (__mfFrame2.IsSet(1) && __mfFrame2.Take(1, out attempts)))) | __mfFrame2.Release(out __mfFrame2))));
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
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 5, 5, typeof(Program), "Main", "PutAndThrow(\"attempts\", 3)", "PutAndThrow", new string[] { "\"attempts\"", "3" }, null, null).Holding(new string[] { "args", "attempts" }, "ww", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}