using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Redacting;

/// <summary>
/// Repeats a property's <c>[Redacted]</c> on its type. Trimming and Native AOT drop a property's attributes but keep
/// its field, which would then be shown.
/// </summary>
internal static class RedactedProperties
{
    private const string Attribute = "global::MagicFrames.CompilerServices.RedactedProperty";

    public static void NoteOnTypes(FileContext file)
    {
        var types = file.Root.DescendantNodes(CanHoldTypes).OfType<TypeDeclarationSyntax>();
        foreach (var type in types)
        {
            var notes = string.Concat(NamesIn(type, file).Select(name => $"""[{Attribute}("{name}")] """));
            if (notes.Length > 0)
            {
                file.Edits.Wrap(type.Span, Layer.Attribute, notes);
            }
        }
    }

    private static bool CanHoldTypes(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax;

    private static IEnumerable<string> NamesIn(TypeDeclarationSyntax type, FileContext file)
    {
        // Asking for symbols is dear, and most types have no attribute on any property.
        var declared = type.Members.OfType<PropertyDeclarationSyntax>().Where(each => each.AttributeLists.Count > 0);
        var positional = (type as RecordDeclarationSyntax)?.ParameterList?.Parameters.Where(each =>
            each.AttributeLists.Count > 0
        );
        var names = declared.Select(each => each.Identifier).Concat(positional?.Select(each => each.Identifier) ?? []);
        return names.Select(name => name.ValueText).Where(IsRedacted);

        bool IsRedacted(string name)
        {
            var members = file.Model.GetDeclaredSymbol(type, file.Cancellation)?.GetMembers(name) ?? [];
            return members.Any(member => member.FindAttribute("RedactedAttribute") is not null);
        }
    }
}
