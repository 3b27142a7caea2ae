using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Nearly every expression in a Razor view or page starts at <c>Model</c>, whose getter only follows fields.
/// </summary>
internal static class RazorModel
{
    /// <summary>The steps that follow those fields; null for any other property.</summary>
    public static string? Read(IPropertySymbol property, IOperation owner, Func<string, string> name)
    {
        if (
            property.Name != "Model"
            || owner is not IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
        )
        {
            return null;
        }

        string[] path = property.ContainingType switch
        {
            { Name: "RazorPage" } view when view.IsPlatform() => ["ViewData", "ModelExplorer", "_model"],
            { BaseType: { Name: "Page" } page } when page.IsPlatform() =>
            [
                "PageContext",
                "_viewData",
                "ModelExplorer",
                "_model",
            ],
            _ => [],
        };
        var self = Steps.Step(CauseStep.This);
        return path.Length == 0
            ? null
            : path.Aggregate(self, (from, field) => Steps.Step(CauseStep.Member, name(field), from));
    }
}
