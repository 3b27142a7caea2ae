using System.Globalization;
using MagicFrames.CompilerServices;

namespace MagicFrames;

/// <summary>What <see cref="MeasuredAttribute">[Measured]</see> functions have recorded in this process.</summary>
public static class Measurements
{
    /// <summary>
    /// The meter that has the counter <c>magicframes.calls</c> and the histogram <c>magicframes.duration</c>.
    /// </summary>
    public const string MeterName = "MagicFrames";

    /// <summary>The functions that have been called, most total time first.</summary>
    public static IReadOnlyList<MeasuredCalls> All =>
        [
            .. MeasuredMethod
                .All.Select(method => method.Read())
                .Where(calls => calls.Count > 0)
                .OrderByDescending(calls => calls.Total),
        ];

    /// <summary><see cref="All"/> as a table, in milliseconds.</summary>
    public static string Summary()
    {
        var heading = Row("calls", "total ms", "mean ms", "longest ms", "function");
        return string.Join(Environment.NewLine, All.Select(Row).Prepend(heading));
    }

    /// <summary>Writes <see cref="Summary"/> to <see cref="Inspect.Output"/>.</summary>
    public static void Print() => Inspect.WriteLine(Summary());

    /// <summary>Sets all totals back to zero. The meter's instruments are not affected.</summary>
    public static void Reset()
    {
        foreach (var method in MeasuredMethod.All)
        {
            method.Reset();
        }
    }

    private static string Row(MeasuredCalls calls)
    {
        var count = calls.Count.ToString(CultureInfo.InvariantCulture);
        var total = calls.Total.TotalMilliseconds;
        var longest = calls.Longest.TotalMilliseconds;
        return Row(count, Rounded(total), Rounded(total / calls.Count), Rounded(longest), calls.Function);
    }

    private static string Row(string count, string total, string mean, string longest, string function) =>
        $"{count.PadLeft(10)} {total.PadLeft(12)} {mean.PadLeft(12)} {longest.PadLeft(12)}  {function}";

    private static string Rounded(double milliseconds) => milliseconds.ToString("F3", CultureInfo.InvariantCulture);
}
