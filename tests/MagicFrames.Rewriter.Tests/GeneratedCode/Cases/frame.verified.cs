// An omitted Frame copies the variables in before the call, and those that were set back out after it.
new Counter().Run(3);
class Counter
{
    private int runs;
    public void Run(int step)
    {
        var count = 0;
        {
            FrameStorage __mfFrame1 = null;
            try
            {
                Bump(caller: Calls.Open(__mfSites.F4, Values.Of(step, count, this), out __mfFrame1));
                Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && ((__mfFrame1.IsSet(0) && __mfFrame1.Take(0, out step)) | (__mfFrame1.IsSet(1) && __mfFrame1.Take(1, out count)))) | __mfFrame1.Release(out __mfFrame1))));
            }
            finally
            {
                Calls.Do((__mfFrame1 != null && ((__mfFrame1.End() && true) | __mfFrame1.Release(out __mfFrame1))));
            }
        }

        Print(count + runs + step);
    }

    private static void Bump(Frame caller = default) => caller.Set("count", 1);
    [CompilerGenerated]
    private static class __mfSites
    {
        internal static readonly Func<Field[]> F1 = () => new Field[]
        {
            Field.InstanceInPlace<Counter, int>("runs", __owner => ref __owner.runs, null)
        };
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 11, 9, typeof(Counter), "Run", "Bump()", "Bump", null, null, null).Holding(new string[] { "step", "count", "this" }, "wwt", __mfSites.F1, null, __mfSites.F2, null).Lacking(__mfSites.F3);
    }
}