// All the attributes on one method, which shows how their code nests.
Print(Parse("1"));
[Measured, Traced, Narrated, CaptureLocals, ContinueOnError, Inspectable]
static int Parse(string text)
{
    var __mfMeasure3 = __mfSites2.F1.Start();
    try
    {
        var __mfTrace4 = new Trace("Parse", "/project/Program.cs", 6).Argument("text", text).Enter();
        try
        {
            try
            {
                // Read the number.
                Narration.Say("Read the number.");
                __mfTrace4.Step(8, "return int.Parse(text);");
                try
                {
                    {
                        FrameStorage __mfFrame8 = null;
                        try
                        {
                            return __mfTrace4.Return<int>(Calls.Between(0, Calls.Between(Calls.Share(Calls.Open(__mfSites2.F4, Values.Of(text), out __mfFrame8), null), int.Parse(text), true), (__mfFrame8 != null && ((__mfFrame8.End() && ((__mfFrame8.IsSet(0) && __mfFrame8.Take(0, out text)))) | __mfFrame8.Release(out __mfFrame8)))), "int.Parse(text)");
                        }
                        catch (Exception __mfError9)when (((__mfFrame8 != null && (((__mfFrame8.IsSet(0) && __mfFrame8.Take(0, out text))) | __mfFrame8.ForgetWrites()))) && false)
                        {
                            throw null;
                        }
                        finally
                        {
                            Calls.Do((__mfFrame8 != null && ((__mfFrame8.End() && ((__mfFrame8.IsSet(0) && __mfFrame8.Take(0, out text)))) | __mfFrame8.Release(out __mfFrame8))));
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
            catch (Exception __mfError7)when (__mfCaptures.Table.At(__mfError7, 0, 0).Add(0, text).Close(typeof(Program), null))
            {
                if ((Unsafe.SizeOf<int>()) == 0)
                    throw null;
                throw null;
            }
        }
        catch (Exception __mfError5)when (__mfTrace4.Threw(__mfError5))
        {
            throw null;
        }
        finally
        {
            __mfTrace4.Exit();
        }
    }
    finally
    {
        __mfMeasure3.Stop();
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites2
    {
        internal static readonly MeasuredMethod F1 = MeasuredMethod.Named("Parse");
        internal static readonly Func<Field[]> F2 = null;
        internal static readonly string F3 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F4 = new Site("/project/Program.cs", 8, 12, typeof(Program), "Parse", "int.Parse(text)", "Parse", new string[] { "text" }, null, null).Holding(new string[] { "text", "args" }, "wC", __mfSites2.F2, null, __mfSites2.F3, null);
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
}