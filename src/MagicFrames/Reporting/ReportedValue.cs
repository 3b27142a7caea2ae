using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>One <c>name = text</c> line of a frame.</summary>
internal sealed record ReportedValue(string Name, string Text, ReportedValueKind Kind)
{
    /// <summary>Whether the frame's statement names it.</summary>
    public bool IsMentioned { get; init; }

    /// <summary>The members and items that <see cref="Text"/> has.</summary>
    public IReadOnlyList<ValueTree> Parts { get; init; } = [];
}

internal enum ReportedValueKind
{
    /// <summary>A parameter or local.</summary>
    Variable,

    /// <summary>The method's <c>this</c>, with the fields that the method uses.</summary>
    This,

    /// <summary>A member that the statement reads, such as <c>order.Customer.Address</c>.</summary>
    Path,

    /// <summary>A variable that could not be captured. Its text is the reason, in brackets.</summary>
    Unshown,
}
