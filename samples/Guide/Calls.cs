using MagicFrames;

namespace Guide;

internal static class Calls
{
    public static async Task Run()
    {
        // begin-snippet: guide-call
        int total = 10, step = 3;
        Magic.Call((ref int total, int step) => { total += step; });
        Magic.Call((double total, double divisor = 2) => (half: total / divisor, label: "halved"));
        Console.WriteLine($"{total} {half} {label}"); // 13 6.5 halved
        // end-snippet

        // begin-snippet: guide-run-time
        Delegate[] steps = [(ref int total, int step) => { total *= step; }, async (int total) => (half: await Task.FromResult(total / 2.0), step: 0)];
        foreach (var next in steps)
        {
            await Magic.CallAsync(next);
        }

        Console.WriteLine($"{total} {half} {step}"); // 39 19.5 0
        // end-snippet

        // begin-snippet: guide-context
        var context = Magic.Context();
        context["total"] = 1;
        Magic.Unpack(context);
        Console.WriteLine(total); // 1
        // end-snippet

        // begin-snippet: guide-value
        var text = "42";
        if (Magic.Call<bool>((string text, out int number) => int.TryParse(text, out number)))
        {
            var scaled = Magic.Call<double>((int number) => number * 1.5);
            Console.WriteLine(scaled); // 63
        }
        // end-snippet
    }
}
