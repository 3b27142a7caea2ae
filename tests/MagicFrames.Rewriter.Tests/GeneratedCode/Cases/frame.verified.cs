// An omitted Frame copies the variables in before the call, and those that were set back out after it.
new Counter().Run(3);
class Counter
{
    private int runs;
    public void Run(int step)
    {
        var count = 0;
        {
            FrameStorage __mfFrame2 = null;
            try
            {
                Bump(caller: Calls.Open(__mfSites1.F3, Values.Of(step, count, this), out __mfFrame2));
                Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && ((__mfFrame2.IsSet(0) && __mfFrame2.Take(0, out step)) | (__mfFrame2.IsSet(1) && __mfFrame2.Take(1, out count)))) | __mfFrame2.Release(out __mfFrame2))));
            }
            finally
            {
                Calls.Do((__mfFrame2 != null && ((__mfFrame2.End() && true) | __mfFrame2.Release(out __mfFrame2))));
            }
        }

        Print(count + runs + step);
    }

    private static void Bump(Frame caller = default) => caller.Set("count", 1);
    [CompilerGenerated]
    private static class __mfSites1
    {
        internal static readonly Func<Field[]> F1 = () => new Field[]
        {
            Field.InstanceInPlace<Counter, int>("runs", __owner => ref __owner.runs, null)
        };
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 11, 9, typeof(Counter), "Run", "Bump()", "Bump", null, null, null).Holding(new string[] { "step", "count", "this" }, "wwt", __mfSites1.F1, null, __mfSites1.F2, null);
    }
}