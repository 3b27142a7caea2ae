using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>What a filter reads to note one value: a variable itself, or a copy that several variables share.</summary>
/// <param name="read">The expression that reads it.</param>
/// <param name="isSpan">Whether its items must be copied, since it cannot be boxed.</param>
internal sealed class CaptureSlot(string read, bool isSpan)
{
    public string Read => read;

    public bool IsSpan => isSpan;

    /// <summary>The block or statement outside which a filter cannot name it; null when every filter can.</summary>
    public SyntaxNode? Scope { get; init; }
}

/// <summary>A variable that a point lists: with a slot for its value, or with the reason why it has none.</summary>
internal sealed class CapturedVariable(ScopeName name)
{
    public ScopeName Name => name;

    public CaptureSlot? Slot { get; init; }

    public string? WhyUnshown { get; init; }

    /// <summary>Whether its slot is a copy, which the function must keep up to date.</summary>
    public bool IsCopied { get; init; }

    /// <summary>Whether it can change part way through a statement, so that each point must copy it anew.</summary>
    public bool IsAlwaysStale { get; init; }

    /// <summary>The assignment that brings its copy up to date.</summary>
    public string Store =>
        name.Type.IsSpan()
            ? $"{Slot!.Read} = {Snippets.Support}Spans.Keep({name.Access})"
            : $"{Slot!.Read} = {name.Value}";
}
