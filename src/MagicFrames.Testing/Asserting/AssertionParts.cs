using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Testing.Asserting;

namespace MagicFrames.CompilerServices;

/// <summary>
/// The parts of the assertion that one call of a function is running. Generated code passes each part through here.
/// They become text only if the assertion fails.
/// </summary>
/// <param name="mostParts">How many parts the function's longest assertion has.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
public sealed class AssertionParts(int mostParts)
{
    private readonly PartValue[] values = new PartValue[mostParts];
    private string description = "";
    private int firstInside;
    private int collectedBefore;

    /// <summary>Null between assertions, and for one that runs outside any test.</summary>
    private AssertionLog? log;

    /// <summary>Starts an assertion.</summary>
    /// <param name="description">Its place and the text of its parts, as the build writes them.</param>
    public void Begin(string description)
    {
        this.description = description;
        log = AssertionLog.Current;
        firstInside = log?.NextNumber ?? 0;
        collectedBefore = log?.Collected ?? 0;
    }

    /// <summary>Keeps a part's value, and returns it.</summary>
    public T Note<T>(int part, T value)
    {
        values[part].Set(value);
        return value;
    }

    /// <summary>As <see cref="Note"/>, for an object that later code in the assertion could change.</summary>
    public T NoteState<T>(int part, T value)
    {
        values[part].Set(value);
        KeepState(part);
        return value;
    }

    /// <summary>Keeps a copy of a span's first items, and returns the span.</summary>
    public ReadOnlySpan<T> NoteSpan<T>(int part, ReadOnlySpan<T> span)
    {
        values[part].Set(CopiedSpan.Of(span));
        return span;
    }

    /// <summary>Keeps a copy of a span's first items, and returns the span.</summary>
    public Span<T> NoteSpan<T>(int part, Span<T> span)
    {
        NoteSpan(part, (ReadOnlySpan<T>)span);
        return span;
    }

    /// <summary>Ends an assertion that has returned. Its library may have collected a failure all the same.</summary>
    public void End()
    {
        if (log?.Collected > collectedBefore)
        {
            Fail(log, exception: null);
        }
        else if (log?.NextNumber > firstInside)
        {
            log.ExcuseSince(firstInside);
        }

        Forget();
    }

    /// <summary>Ends the running assertion, if any, as failed. Always false: it is an exception filter.</summary>
    public bool Threw(Exception exception)
    {
        if (log is not null)
        {
            Fail(log, exception);
        }

        Forget();
        return false;
    }

    private void KeepState(int part)
    {
        ref var value = ref values[part];
        if (log is null || value.Value is null or string)
        {
            return;
        }

        var copy = log.TrySpendEarlyCopy() ? PartKeeper.Copy(value, RuntimeHelpers.GetHashCode(description)) : null;
        value.EarlyCopy = copy?.IsOverBudget == false ? copy : null;
        value.MayHaveChanged = value.EarlyCopy is null;
    }

    private void Fail(AssertionLog destination, Exception? exception)
    {
        var described = new AssertionDescription(description);
        destination.Add(new FailedAssertion(described, PartKeeper.KeepAll(described, values), exception, firstInside));
    }

    /// <summary>The next assertion must not show these values, nor should they be kept alive.</summary>
    private void Forget()
    {
        log = null;
        Array.Clear(values);
    }
}
