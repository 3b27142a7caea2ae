using System.Globalization;
using MagicFrames.CompilerServices;

namespace MagicFrames;

/// <summary>The totals of one <see cref="MeasuredAttribute">[Measured]</see> function.</summary>
/// <param name="Function">Its full name.</param>
/// <param name="Count">How many calls have returned or thrown.</param>
/// <param name="Total">Their time, added up.</param>
/// <param name="Longest">The time of the longest.</param>
public readonly record struct MeasuredCalls(string Function, long Count, TimeSpan Total, TimeSpan Longest);

/// <summary>What <see cref="MeasuredAttribute">[Measured]</see> functions have recorded in this process.</summary>
public static class Measurements
{
    /// <summary>The meter that has the counter <c>magicframes.calls</c> and the histogram <c>magicframes.duration</c>.</summary>
    public const string MeterName = "MagicFrames";

    /// <summary>The functions that have been called, most total time first.</summary>
    public static IReadOnlyList<MeasuredCalls> All =>
        [
            .. MeasuredMethod
                .All.Select(method => method.Read(reset: false))
                .Where(calls => calls.Count > 0)
                .OrderByDescending(calls => calls.Total),
        ];

    /// <summary><see cref="All"/> as a table, in milliseconds.</summary>
    public static string Summary() =>
        string.Join(
            Environment.NewLine,
            All.Select(calls =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{calls.Count, 10} {calls.Total.TotalMilliseconds, 12:F3} {calls.Total.TotalMilliseconds / calls.Count, 12:F3} {calls.Longest.TotalMilliseconds, 12:F3}  {calls.Function}"
                    )
                )
                .Prepend($"{"calls", 10} {"total ms", 12} {"mean ms", 12} {"longest ms", 12}  function")
        );

    /// <summary>Writes <see cref="Summary"/> to <see cref="Inspect.Output"/>.</summary>
    public static void Print() => Inspect.WriteLine(Summary());

    /// <summary>Sets all totals back to zero. The meter's instruments are not affected.</summary>
    public static void Reset()
    {
        foreach (var method in MeasuredMethod.All)
        {
            method.Read(reset: true);
        }
    }
}
