using MagicFrames;

namespace Guide;

internal static class Reach
{
    public static void Run()
    {
        OutOfReach();
        OneValue();
        Snapshot();
    }

    private static void OutOfReach()
    {
        // begin-snippet: guide-reach
        int used = 1, unused = 2;
        Action step = () =>
        {
            _ = used;
            Describe(); // holds used, but not unused
        };
        step();

        static void Describe(Frame caller = default) =>
            Console.WriteLine($"holds {caller.Variables[0].Name}, but not {caller.Unreachable[0].Name}");
        // end-snippet
        _ = unused;
    }

    private static void OneValue()
    {
        // begin-snippet: guide-one-value
        var count = 0;
        SetAndShow(() => Console.WriteLine(count)); // 5

        static void SetAndShow(Action show, Frame caller = default)
        {
            caller.Set("count", 5);
            show();
        }
        // end-snippet
    }

    private static void Snapshot()
    {
        // begin-snippet: guide-snapshot
        var stage = "before";
        var kept = Keep();
        stage = "after";
        Console.WriteLine($"{kept["stage"]} and {stage}"); // before and after

        static Frame Keep(Frame caller = default) => caller.Snapshot();
        // end-snippet
    }
}
