namespace MagicFrames.Capturing;

/// <summary>
/// Tells by a thread's own call stack, which no other thread can write, whether an exception has come from one capture
/// to a later place. The trace cannot tell: while one user is thrown the exception, another thread may rethrow the task
/// of the user before, and so put that user's trace back.
/// </summary>
internal sealed class StackWitness
{
    private static readonly ProvedWays WaysToACaller = new();
    private static readonly ProvedWays WaysWithinOneJob = new();

    private Reading? reading;

    /// <summary>Whether every capture is plainly of the first failure, and so will need no witness.</summary>
    public bool IsFirstFailure { get; private set; }

    /// <summary>Whether <see cref="Proves"/> has held before for this very way from a capture to a filter.</summary>
    public static bool HasProved(LogEntry from, ThrowTrace now) => WaysToACaller.Contains(from, now);

    /// <summary>Reads the stack at the newest capture, if a later method may have to show that it called it.</summary>
    /// <param name="entries">The captures so far.</param>
    /// <param name="common">How many of them all users have in common.</param>
    public void Added(List<LogEntry> entries, int common)
    {
        var index = entries.Count - 1;
        var entry = entries[index];
        IsFirstFailure =
            index == 0 ? IsAFirstThrow(entry) : IsFirstFailure && FollowsPlainly(entry, entries[index - 1]);

        var isOfOneUser = entry.Stamp is not null;
        var mayBeDoubted = isOfOneUser || (!IsFirstFailure && index < common && MayGoIntoATask(entry));

        // The stack at a method has its callers too, so one reading serves for all of a user's captures.
        var isRead = ReadingAmong(entries, index)?.IsOfOneUser == isOfOneUser;
        if (mayBeDoubted && !isRead && entry.Throw.Request is null)
        {
            reading = new Reading(new CallStack(), index, entry, isOfOneUser);
        }
    }

    /// <summary>Whether this thread has not gone on to other work since it noted a user's first frame.</summary>
    /// <param name="entries">The captures so far.</param>
    /// <param name="count">How many of them fit the trace. The last of those is the user's.</param>
    /// <param name="now">The trace.</param>
    public bool IsStillAtWorkFor(List<LogEntry> entries, int count, ThrowTrace now)
    {
        if (ReadingAmong(entries, count) is not { Stack: var earlier })
        {
            return false;
        }

        if (count == entries.Count && WaysWithinOneJob.Contains(entries[^1], now))
        {
            return true;
        }

        var stack = new CallStack();
        var last = stack.LastInCommonWith(earlier);
        if (last < 0 || stack.Methods[last].MayBeAScheduler)
        {
            return false;
        }

        WaysWithinOneJob.Add(entries[count - 1], now);
        return true;
    }

    /// <summary>Whether the last of <paramref name="count"/> captures has led to the filter that is running.</summary>
    public bool Proves(List<LogEntry> entries, int count, Arrival arrival, ThrowTrace now)
    {
        var from = entries[count - 1];
        var frame = ThrowTrace.PublicFramesOf(arrival.Exception).ElementAtOrDefault(from.TraceLength - 1);
        if (frame is null || CallStack.Method.Of(frame) is not { Type: not null } method)
        {
            return false;
        }

        var stack = new CallStack();
        if (stack.Owner < 0 || !(IsStillRunning(method, stack) || WasCalled(method, stack, entries, count, arrival)))
        {
            return false;
        }

        WaysToACaller.Add(from, now);
        return true;
    }

    private static bool IsAFirstThrow(LogEntry entry) =>
        entry.TraceLength > 0 && entry.Throw.RestoredLength == 0 && !entry.MayBeOfAnOlderThrow;

    private static bool FollowsPlainly(LogEntry entry, LogEntry inner) =>
        entry.Throw == inner.Throw || entry.HadTheOnlyTaskOf(inner);

    /// <summary>This spares code that never waits, and Mono, which has no buffer and never asks a witness.</summary>
    private static bool MayGoIntoATask(LogEntry entry)
    {
        var point = entry.Capture.Point;
        var isARethrow = ExceptionFields.CanReadTraces && entry.Throw.RestoredLength > 0;
        return entry.Throw.Buffer is not null && (point.Function.MayBeAwaited || point.Waits || isARethrow);
    }

    /// <summary>The throw is still passing through the method, or its failing task has resumed the filter's.</summary>
    private static bool IsStillRunning(CallStack.Method method, CallStack stack)
    {
        var owner = stack.Owner;
        return stack.UpToTheThrow(owner + 1).Contains(method)
            || Enumerable.Range(0, owner).Any(i => stack.Methods[i] == method && stack.IsFailingItsTask(i));
    }

    /// <summary>The method ran under the filter's own, or under one whose failing task has resumed that.</summary>
    private bool WasCalled(CallStack.Method method, CallStack stack, List<LogEntry> entries, int count, Arrival arrival)
    {
        if (ReadingAmong(entries, count) is not { } earlier)
        {
            return false;
        }

        var caller = Math.Min(stack.LastInCommonWith(earlier.Stack), stack.Owner);
        var callees = earlier.Stack.UpToTheThrow(caller + 1);
        if (caller < stack.Owner)
        {
            return stack.IsFailingItsTask(caller) && callees.Contains(method);
        }

        // The next user of the same code has the same stack. Its method is then where an earlier capture's was.
        var function = arrival.Capture.Point.Function;
        var earlierRuns = entries[earlier.Index..count].Count(entry => entry.Capture.Point.Function == function);
        return callees.Contains(method) && callees.Count(stack.Methods[caller]) >= earlierRuns;
    }

    /// <summary>The reading, if this thread took it at one of the first <paramref name="count"/> captures.</summary>
    private Reading? ReadingAmong(List<LogEntry> entries, int count)
    {
        if (reading is not { Index: var index, Entry: var entry } || index >= count)
        {
            return null;
        }

        var stands = entries[index].Capture == entry.Capture && entry.Thread == Environment.CurrentManagedThreadId;
        return stands ? reading : null;
    }

    /// <param name="Stack">The stack at a capture's filter.</param>
    /// <param name="Index">The capture's place in the log.</param>
    /// <param name="Entry">The capture.</param>
    /// <param name="IsOfOneUser">Whether it is past the part that an exception's users have in common.</param>
    private sealed record Reading(CallStack Stack, int Index, LogEntry Entry, bool IsOfOneUser);
}
