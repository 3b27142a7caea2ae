using System.Diagnostics;
using MagicFrames.Basics;
using MagicFrames.Shared;

namespace MagicFrames.Explaining;

internal enum ThrowOrigin
{
    /// <summary>In the method's own stack frame, which includes whatever the JIT inlined there.</summary>
    InTheFrame,
    InACall,

    /// <summary>There are frames above the method's, and the runtime has no names for them.</summary>
    Unknown,
}

/// <summary>
/// Reads from a stack trace whether a failure is a method's own. In a filter the trace ends at that method.
/// </summary>
internal static class ThrowOrigins
{
    /// <summary>
    /// The runtime's helpers, which compiled code calls for a cast, a store or a failed bounds check.
    /// </summary>
    private static readonly string[] Helpers =
    [
        "System.Runtime.CompilerServices.CastHelpers",
        "System.Runtime.CompilerServices.VirtualDispatchHelpers",
        "Internal.Runtime.CompilerHelpers.ThrowHelpers",
        "System.Runtime.TypeCast",
        "System.Runtime.RuntimeExports",
    ];

    /// <summary>
    /// Naming the frames of a trace costs half as much as the throw, and a loop has the same trace each time.
    /// </summary>
    private static readonly Verdict?[] Recent = new Verdict?[64];

    public static ThrowOrigin Of(Exception exception, Failure failure, long traceHash)
    {
        ref var recent = ref Recent[(ulong)traceHash % (ulong)Recent.Length];
        var verdict = recent;
        if (verdict is null || verdict.TraceHash != traceHash || verdict.Failure != failure)
        {
            verdict = new Verdict(traceHash, failure, Read(exception, failure));
            recent = verdict;
        }

        return verdict.Origin;
    }

    private static ThrowOrigin Read(Exception exception, Failure failure)
    {
        var frames = new StackTrace(exception, fNeedFileInfo: false).GetFrames();
        var origin = frames.Length == 0 ? ThrowOrigin.Unknown : ThrowOrigin.InTheFrame;
        for (var i = 0; i < frames.Length - 1; i++)
        {
            var isCalledDirectly = i == frames.Length - 2;
            if (FrameNames.Of(frames[i]) is not var (type, method))
            {
                origin = ThrowOrigin.Unknown;
            }
            else if (isCalledDirectly ? !FailsForItsCaller(type, method, failure) : !IsPlatforms(type))
            {
                return ThrowOrigin.InACall;
            }
        }

        return origin;
    }

    private static bool IsPlatforms(string type) =>
        type.StartsWith("System.", StringComparison.Ordinal) || type.StartsWith("Internal.", StringComparison.Ordinal);

    /// <summary>
    /// Whether a method is what an operation in the source compiles to, or what is left of that once inlined.
    /// </summary>
    private static bool FailsForItsCaller(string type, string method, Failure failure)
    {
        var isIndexer = method.EndsWith("et_Item", StringComparison.Ordinal) || method == "get_Chars";
        return Helpers.Contains(type)
            || failure switch
            {
                Failure.EmptyNullable => (type, method)
                    is
                        ("System.Nullable`1", "get_Value")
                        or
                        ("System.ThrowHelper", "ThrowInvalidOperationException_InvalidOperation_NoValue"),
                Failure.LockOnNull => type is "System.Threading.Monitor" or "System.ArgumentNullException",
                Failure.ArrayIndex => (
                    isIndexer && type is "System.String" or "System.Span`1" or "System.ReadOnlySpan`1"
                ) || (type, method) is ("System.ThrowHelper", "ThrowIndexOutOfRangeException"),
                Failure.ListIndex => (isIndexer && type == "System.Collections.Generic.List`1")
                    || (type, method) is ("System.ThrowHelper", "ThrowArgumentOutOfRange_IndexMustBeLessException"),
                Failure.MissingKey => IsDictionaryFailure(type, method, isIndexer),
                Failure.ZeroDivisor => (type, method)
                    is
                        ("System.Decimal", "op_Division" or "op_Modulus")
                        or
                        ("System.Decimal+DecCalc", _),
                _ => false,
            };
    }

    private static bool IsDictionaryFailure(string type, string method, bool isIndexer)
    {
        var throwsForAKey = method.StartsWith("ThrowKeyNotFound", StringComparison.Ordinal);
        var isDictionary =
            type.StartsWith("System.Collections.", StringComparison.Ordinal)
            && (
                type.Contains("Dictionary`2", StringComparison.Ordinal)
                || type.EndsWith("SortedList`2", StringComparison.Ordinal)
            );
        return (throwsForAKey && IsPlatforms(type)) || (isIndexer && isDictionary);
    }

    private sealed record Verdict(long TraceHash, Failure Failure, ThrowOrigin Origin);
}
