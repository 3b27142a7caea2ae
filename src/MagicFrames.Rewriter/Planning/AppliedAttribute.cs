using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Rewriter.Planning;

/// <summary>An attribute as it applies to one function.</summary>
/// <param name="Known">Which attribute it is.</param>
/// <param name="Attribute">Its arguments. Null when it is not written, but comes from an MSBuild property.</param>
/// <param name="IsOwn">Whether it is written on the function itself, and not on something round it.</param>
internal sealed record AppliedAttribute(KnownAttribute Known, AttributeData? Attribute, bool IsOwn)
{
    /// <summary>Says that some code is not instrumented: as a warning, if the user asked for this function.</summary>
    public void ReportLeftAlone(FileContext file, SyntaxNode place, string what, string reason)
    {
        var rule = IsOwn ? Rules.NotInstrumented : Rules.LeftAlone;
        file.Report(rule, place.GetFirstToken().Span, null, Known.Name, what, reason);
    }
}
