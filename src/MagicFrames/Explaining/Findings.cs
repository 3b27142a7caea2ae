using MagicFrames.Shared;

namespace MagicFrames.Explaining;

/// <summary>Whether the statement can have come as far as the walk has, from the least to the most likely.</summary>
internal enum Progress
{
    /// <summary>It cannot have.</summary>
    Stopped,

    /// <summary>Not with the state that we see, and nothing has run since that could have changed that state.</summary>
    Contradicted,

    /// <summary>Only if the state was different, and code without capture then changed it to what we see.</summary>
    IfOtherCodeWrote,

    /// <summary>Only if the state was different, and the project's own code then changed it to what we see.</summary>
    IfOwnCodeWrote,
    Possible,
}

/// <summary>Where a walk stands on one way through a statement.</summary>
/// <param name="Progress">Whether the statement can have come this way.</param>
/// <param name="Changes">How many times code has run that may change variables, fields or collections.</param>
/// <param name="IsUndecided">Whether the way depends on a condition whose value we do not know.</param>
internal readonly record struct Way(Progress Progress, int Changes, bool IsUndecided);

/// <summary>A part of a statement that may have thrown.</summary>
/// <param name="Part">Its place in the text.</param>
/// <param name="Subject">The index, the key or the value that was cast.</param>
/// <param name="Length">The length of what was indexed.</param>
internal sealed record Suspect(Range Part, Value Subject = default, Value Length = default);

/// <summary>
/// Collects every place in a statement where the exception can have come about. One of them is the cause, so an answer
/// that names them all is right. A place that cannot be named is a doubt, and with a doubt there is no answer.
/// </summary>
internal sealed class Findings(Failure failure, ThrowOrigin origin)
{
    private readonly List<Suspect> suspects = [];
    private bool hasDoubt;
    private bool hasSuspectThatMayBeGuarded;

    public Failure Failure => failure;

    public Way Way { get; set; } = new(Progress.Possible, Changes: 0, IsUndecided: false);

    /// <summary>False in a Debug build on CoreCLR, where every call has a stack frame of its own.</summary>
    public bool CallsMayBeInlined { get; set; } = true;

    /// <summary>Whether the statement has surely come as far as the walk has.</summary>
    public bool IsSurelyReached =>
        Way is { Progress: Progress.Possible, IsUndecided: false } && suspects.Count == 0 && !hasDoubt;

    private bool IsReachable => Way.Progress >= Progress.IfOtherCodeWrote;

    /// <summary>What is still known of a value that was worked out earlier.</summary>
    public Value Now(Value value) => value.ReadAfter < Way.Changes ? Value.Unknown with { Part = value.Part } : value;

    /// <summary>A value that is read here from something that code can change.</summary>
    public Value Changeable(Value value) => value with { ReadAfter = Math.Min(value.ReadAfter, Way.Changes) };

    public void MayFail(Failure kind, Suspect suspect)
    {
        if (kind == failure && IsReachable)
        {
            suspects.Add(suspect);
        }
    }

    /// <summary>An operation that fails with the values that we see, so that the statement goes no further.</summary>
    public void Fails(Failure kind, Suspect suspect, Value evidence)
    {
        MayFail(kind, suspect);
        hasSuspectThatMayBeGuarded |= kind == failure && IsReachable && Way.IsUndecided;
        Contradict(evidence);
    }

    /// <summary>Notes that the statement did not go this way if it read what we see.</summary>
    public void Contradict(Value evidence)
    {
        var isFinal = evidence.ReadAfter == Value.Fixed || Way.Progress == Progress.Stopped;
        Way = Way with { Progress = isFinal ? Progress.Stopped : Progress.Contradicted };
    }

    /// <summary>A write in the project's own code.</summary>
    public void Change() => Change(Progress.IfOwnCodeWrote);

    public void Unexplained(Failure kind) => hasDoubt |= IsReachable && (kind == Failure.Any || kind == failure);

    public void Call(CallKind described)
    {
        var kind = described & ~CallKind.Quiet;

        // Code without capture is trusted in one thing. Where it was inlined, it has not both brought about the failure
        // that we see in an earlier part and then thrown the same type of exception itself.
        hasDoubt |= Way.Progress >= Progress.IfOwnCodeWrote && MayBeHidden(kind);

        if (!described.HasFlag(CallKind.Quiet))
        {
            Change(kind is CallKind.Foreign or CallKind.Visible ? Progress.IfOtherCodeWrote : Progress.IfOwnCodeWrote);
        }

        var wouldBeCaptured = kind is CallKind.Captured or CallKind.Async or CallKind.Automatic;
        hasDoubt |= IsReachable && !wouldBeCaptured && origin == ThrowOrigin.Unknown;
    }

    /// <summary>The method noted that it came this far. What it ran on the way is not in the description.</summary>
    public void Reached()
    {
        suspects.Clear();
        hasDoubt = false;
        hasSuspectThatMayBeGuarded = false;
        Way = new Way(Progress.Possible, Way.Changes + 1, IsUndecided: false);
    }

    /// <summary>The parts to name; none when there is no answer.</summary>
    public IReadOnlyList<Suspect> Conclude()
    {
        // A null behind a test that we cannot repeat is most likely guarded by it, and is not listed beside others.
        var mayBlameAGuardedPart = hasSuspectThatMayBeGuarded && suspects.Count > 1;
        var hasPartWithNoText = suspects.Exists(suspect => suspect.Part.Start.Equals(suspect.Part.End));
        if (hasDoubt || mayBlameAGuardedPart || hasPartWithNoText)
        {
            return [];
        }

        var isWorded = failure switch
        {
            Failure.ArrayIndex or Failure.ListIndex => suspects is [{ Subject.IsKnown: true, Length.IsKnown: true }],
            Failure.MissingKey or Failure.Cast => suspects is [{ Subject.Object: not (null or EnumNumber) }],
            _ => true,
        };
        return isWorded ? suspects : [];
    }

    private void Change(Progress afterAContradiction)
    {
        var isRevived = Way.Progress != Progress.Stopped && Way.Progress < afterAContradiction;
        Way = Way with { Progress = isRevived ? afterAContradiction : Way.Progress, Changes = Way.Changes + 1 };
    }

    /// <summary>Whether a call may have thrown the exception with no sign of that in the stack trace.</summary>
    private bool MayBeHidden(CallKind kind) =>
        CallsMayBeInlined
        && kind switch
        {
            CallKind.Captured or CallKind.Async or CallKind.Automatic or CallKind.Visible => false,
            CallKind.Foreign => true,

            // Much of .NET checks its arguments for null just as a lock does.
            _ when failure == Failure.LockOnNull => true,
            CallKind.PlatformIndexer => failure is not (Failure.NullReference or Failure.ZeroDivisor),
            CallKind.PlatformDivision => failure == Failure.ZeroDivisor,
            _ => false,
        };
}
