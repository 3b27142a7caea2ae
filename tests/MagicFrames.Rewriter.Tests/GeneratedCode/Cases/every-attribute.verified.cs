// All the attributes on one method, which shows how their code nests.
Print(Parse("1"));
[Measured, Traced, Narrated, CaptureLocals, ContinueOnError, Inspectable]
static int Parse(string text)
{
    var __mfMeasure2 = __mfSitesOfMain.F1.Start();
    try
    {
        var __mfTrace3 = new Trace("Parse", "/project/Program.cs", 6).Argument("text", text).Enter();
        try
        {
            try
            {
                // Read the number.
                Narration.Say("Read the number.");
                __mfTrace3.Step(8, "return int.Parse(text);");
                try
                {
                    {
                        FrameStorage __mfFrame7 = null;
                        try
                        {
                            return __mfTrace3.Return<int>(Calls.Between(0, Calls.Between(Calls.Share(Calls.Open(__mfSitesOfMain.F5, Values.Of(text), out __mfFrame7), null), int.Parse(text), true), (__mfFrame7 != null && ((__mfFrame7.End() && ((__mfFrame7.IsSet(0) && __mfFrame7.Take(0, out text)))) | __mfFrame7.Release(out __mfFrame7)))), "int.Parse(text)");
                        }
                        catch (Exception __mfError8)when (((__mfFrame7 != null && (((__mfFrame7.IsSet(0) && __mfFrame7.Take(0, out text))) | __mfFrame7.ForgetWrites()))) && false)
                        {
                            throw null;
                        }
                        finally
                        {
                            Calls.Do((__mfFrame7 != null && ((__mfFrame7.End() && ((__mfFrame7.IsSet(0) && __mfFrame7.Take(0, out text)))) | __mfFrame7.Release(out __mfFrame7))));
                        }
                    }
                }
                catch (Exception __mfError1)when (Recovery.MayContinue(__mfError1) && (true))
                {
                    Recovery.Report(__mfError1, "/project/Program.cs", 8, "Parse", "return int.Parse(text);");
                    return default;
                }

                return default;
            }
            catch (Exception __mfError6)when (__mfCaptures.At(__mfError6, 0, 0) | FilterNote.Add(0, text) | FilterNote.Close(typeof(Program), null))
            {
                if ((Unsafe.SizeOf<int>()) == 0)
                    throw null;
                throw null;
            }
        }
        catch (Exception __mfError4)when (__mfTrace3.Threw(__mfError4))
        {
            throw null;
        }
        finally
        {
            __mfTrace3.Exit();
        }
    }
    finally
    {
        __mfMeasure2.Stop();
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly MeasuredMethod F1 = MeasuredMethod.Named("Parse");
        internal static readonly Func<Field[]> F2 = null;
        internal static readonly string F3 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F4 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F5 = new Site("/project/Program.cs", 8, 12, typeof(Program), "Parse", "int.Parse(text)", "Parse", new string[] { "text" }, null, null).Holding(new string[] { "text", "args" }, "wC", __mfSitesOfMain.F2, null, __mfSitesOfMain.F3, null).Lacking(__mfSitesOfMain.F4);
    }
}

[CompilerGenerated]
internal static class __mfCaptures
{
    internal static readonly CaptureTable Table = new CaptureTable(/* compressed:
function | Parse
variable | text | 0
file | /project/Program.cs
point | 8 | 1 | return int.Parse(text);
*/);
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool At(Exception e, int function, int point) => Table.At(e, function, point);
}