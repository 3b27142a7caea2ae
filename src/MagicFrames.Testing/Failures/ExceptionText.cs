using System.Runtime.CompilerServices;

namespace MagicFrames.Testing.Failures;

/// <summary>
/// Adds a report to an exception that has left the user's code, for where a test has no output to write to. The
/// framework then prints it if, and wherever, it takes that exception for a failure. .NET has no public way to do this,
/// and a new exception round it would change the type that the framework judges by.
/// </summary>
internal static class ExceptionText
{
    private static readonly ConditionalWeakTable<Exception, Original> Originals = [];

    /// <summary>Puts the report above the stack trace; below the message if the trace is overridden.</summary>
    public static void AddToTrace(Exception exception, string report) => Add(exception, report, prefersTrace: true);

    /// <summary>Puts the report below the message; above the trace if the message is overridden.</summary>
    public static void AddToMessage(Exception exception, string report) => Add(exception, report, prefersTrace: false);

    /// <summary>Takes out a report that was added before.</summary>
    public static void Restore(Exception exception)
    {
        if (Originals.TryGetValue(exception, out var original))
        {
            MessageField(exception) = original.Message;
            RemoteTraceField(exception) = original.RemoteTrace;
        }
    }

    private static void Add(Exception exception, string report, bool prefersTrace)
    {
        // A cached exception can fail two tests at once, and each would be shown whichever report came last.
        if (!Originals.TryAdd(exception, new(MessageField(exception), RemoteTraceField(exception))))
        {
            Restore(exception);
            return;
        }

        Func<Exception, string, bool>[] ways = prefersTrace ? [TryTrace, TryMessage] : [TryMessage, TryTrace];
        foreach (var tryAdd in ways)
        {
            if (tryAdd(exception, report))
            {
                return;
            }

            Restore(exception);
        }
    }

    private static bool TryTrace(Exception exception, string report)
    {
        RemoteTraceField(exception) = report + Environment.NewLine + RemoteTraceField(exception);
        return exception.StackTrace?.Contains(report, StringComparison.Ordinal) == true;
    }

    private static bool TryMessage(Exception exception, string report)
    {
        // Some add to the field's text, as ArgumentException adds its parameter's name. That is now said twice,
        // which is better than a report in the middle of a sentence.
        var message = exception.Message;
        MessageField(exception) = message + Environment.NewLine + report + Environment.NewLine;
        return exception.Message.Contains(report, StringComparison.Ordinal);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_message")]
    private static extern ref string? MessageField(Exception exception);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_remoteStackTraceString")]
    private static extern ref string? RemoteTraceField(Exception exception);

    private sealed record Original(string? Message, string? RemoteTrace);
}
