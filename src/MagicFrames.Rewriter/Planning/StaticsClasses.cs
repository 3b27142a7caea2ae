using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Static fields for generated code, in a private class nested in the user's type. There they can name its private
/// members, and they leave its own static initialization as it was.
/// </summary>
internal sealed class StaticsClasses(FileContext file)
{
    private readonly Dictionary<SyntaxNode, StaticsClass> byOwner = [];
    private readonly List<(TypeDeclarationSyntax Type, string Text)> members = [];
    private StaticsClass? detached;
    private bool needsExtensions;

    /// <summary>The class for code at a node.</summary>
    public StaticsClass For(SyntaxNode node)
    {
        var types = node.AncestorsAndSelf()
            .OfType<TypeDeclarationSyntax>()
            .Where(type => type is not ExtensionBlockDeclarationSyntax)
            .ToArray();

        // An interface with 'in' or 'out' type parameters may not have a class anywhere inside it.
        if (types.Any(IsVariant))
        {
            return detached ??= new StaticsClass(Name("OfFile"), file.NamespaceAtEndOfFile(), isNested: false);
        }

        var owner = types.FirstOrDefault() ?? (SyntaxNode)file.Root;
        if (!byOwner.TryGetValue(owner, out var statics))
        {
            statics = new StaticsClass(Name(PartOf(owner)), "", isNested: true);
            byOwner.Add(owner, statics);
        }

        return statics;
    }

    public void AddMember(TypeDeclarationSyntax type, string member) => members.Add((type, member));

    /// <summary>Brings <c>MagicFramesThen</c> into scope, which only a call inside a <c>?.</c> chain needs.</summary>
    public void ImportExtensions() => needsExtensions = true;

    public void Write()
    {
        foreach (var pair in byOwner)
        {
            if (pair.Key is TypeDeclarationSyntax type)
            {
                AddMember(type, pair.Value.ToString());
            }
        }

        foreach (var added in members.GroupBy(member => member.Type, member => member.Text))
        {
            WriteAtEndOfType(added.Key, string.Join("\n", added));
        }

        WriteOutsideTypes();
    }

    private static bool IsVariant(TypeDeclarationSyntax type) =>
        type.TypeParameterList?.Parameters.Any(parameter => parameter.VarianceKeyword.Span.Length > 0) == true;

    private void WriteAtEndOfType(TypeDeclarationSyntax type, string text)
    {
        if (type.CloseBraceToken.Span.Length > 0)
        {
            file.Edits.Replace(type.CloseBraceToken, Snippets.Hidden(text) + "}");
        }
        else
        {
            file.Edits.Replace(type.SemicolonToken, Snippets.Hidden($"{{ {text} }}"));
        }
    }

    private void WriteOutsideTypes()
    {
        var imports = needsExtensions ? $"using static {Snippets.Support}Calls;" : "";
        var program = byOwner.TryGetValue(file.Root, out var topLevel) ? $"partial class Program {{ {topLevel} }}" : "";
        var types = program + detached;
        if (imports.Length == 0 && types.Length == 0)
        {
            return;
        }

        var afterImports = file
            .Root.ChildNodes()
            .First(node => node is not (ExternAliasDirectiveSyntax or UsingDirectiveSyntax));
        var rest = TextSpan.FromBounds(afterImports.SpanStart, file.Root.FullSpan.End);
        file.Edits.Wrap(rest, Layer.Member, Snippets.Hidden(imports), Snippets.Hidden(types));
    }

    /// <summary>Tells the parts of a partial type in this file apart. Top-level statements are one part.</summary>
    private string PartOf(SyntaxNode owner)
    {
        if (owner is not TypeDeclarationSyntax type)
        {
            return "OfMain";
        }

        var earlierParts = file
            .Model.GetDeclaredSymbol(type)!
            .DeclaringSyntaxReferences.Count(part =>
                part.SyntaxTree == type.SyntaxTree && part.Span.Start < type.SpanStart
            );
        return earlierParts == 0 ? "" : $"{earlierParts + 1}";
    }

    /// <summary>
    /// A name that no edit to a method changes. The parts of a partial type may lie in several files, so it has the
    /// file in it.
    /// </summary>
    private string Name(string part) => $"__mfSites{part}_{file.Source.Identity}";
}
