using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace MagicFrames.CompilerServices;

/// <summary>
/// The totals of one <see cref="MeasuredAttribute">[Measured]</see> function. Overloads share a name, and so their
/// totals.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MeasuredMethod
{
    private static readonly ConcurrentDictionary<string, MeasuredMethod> ByName = new();
    private static readonly Meter Meter = new(Measurements.MeterName);
    private static readonly Counter<long> Calls = Meter.CreateCounter<long>(
        "magicframes.calls",
        "{call}",
        "Completed calls of [Measured] functions."
    );
    private static readonly Histogram<double> Duration = Meter.CreateHistogram<double>(
        "magicframes.duration",
        "s",
        "Duration of calls of [Measured] functions."
    );

    private readonly Lock gate = new();
    private MeasuredCalls totals;

    private MeasuredMethod(string name) => totals = new MeasuredCalls(name, 0, TimeSpan.Zero, TimeSpan.Zero);

    internal static ICollection<MeasuredMethod> All => ByName.Values;

    /// <summary>The totals of the function with this full name.</summary>
    public static MeasuredMethod Named(string name) => ByName.GetOrAdd(name, static key => new MeasuredMethod(key));

    /// <summary>Begins a call.</summary>
    public MeasuredCall Start() => new(this);

    internal MeasuredCalls Read()
    {
        lock (gate)
        {
            return totals;
        }
    }

    internal void Reset()
    {
        lock (gate)
        {
            totals = new MeasuredCalls(totals.Function, 0, TimeSpan.Zero, TimeSpan.Zero);
        }
    }

    internal void Record(long started)
    {
        var elapsed = Stopwatch.GetElapsedTime(started);
        lock (gate)
        {
            totals = new MeasuredCalls(
                totals.Function,
                totals.Count + 1,
                totals.Total + elapsed,
                elapsed > totals.Longest ? elapsed : totals.Longest
            );
        }

        var tag = new KeyValuePair<string, object?>("code.function.name", totals.Function);
        Calls.Add(1, tag);
        Duration.Record(elapsed.TotalSeconds, tag);
    }
}
