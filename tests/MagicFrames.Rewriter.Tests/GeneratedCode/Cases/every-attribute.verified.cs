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
            const string __mfPlaces7 = "Parse|text|8:1";
            try
            {
                // Read the number.
                Narration.Say("Read the number.");
                __mfTrace4.Step(8, "return int.Parse(text);");
                try
                {
                    {
                        FrameStorage __mfFrame9 = null;
                        try
                        {
                            return __mfTrace4.Return<int>(Calls.Between(0, Calls.Between(Calls.Share(Calls.Open(__mfSites2.F4, Values.Of(text), out __mfFrame9), null), int.Parse(text), true), (__mfFrame9 != null && ((__mfFrame9.End() && ((__mfFrame9.IsSet(0) && __mfFrame9.Take(0, out text)))) | __mfFrame9.Release(out __mfFrame9)))), "int.Parse(text)");
                        }
                        finally
                        {
                            Calls.Do((__mfFrame9 != null && ((__mfFrame9.End() && ((__mfFrame9.IsSet(0) && __mfFrame9.Take(0, out text)))) | __mfFrame9.Release(out __mfFrame9))));
                        }
                    }
                }
                catch (Exception __mfError1)when (Recovery.MayContinue(__mfError1) && (true))
                {
                    Recovery.Report(__mfError1, "/project/Program.cs", 8, "Parse", "return int.Parse(text);");
                }

                return default;
            }
            catch (Exception __mfError8)when (Capture.Of(__mfError8).Add(0, text).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces7, 0))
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