using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>How a filter hands a slot's value over.</summary>
internal enum Passing
{
    ByValue,
    ByReference,

    /// <summary>A span cannot be boxed, so its items are copied.</summary>
    AsSpan,
}

/// <summary>What a filter reads to note one value: a variable itself, or a copy that several variables share.</summary>
/// <param name="read">The expression that reads it.</param>
/// <param name="type">The type of the value.</param>
/// <param name="isReference">Whether the expression is a reference, which may be null.</param>
internal sealed class CaptureSlot(string read, ITypeSymbol? type, bool isReference = false)
{
    public string Read => read;

    public Passing Passing { get; } =
        type.IsSpan() ? Passing.AsSpan
        : isReference || type.IsLargeStruct() ? Passing.ByReference
        : Passing.ByValue;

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
