using System.Text;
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

    public StaticsClass For(SyntaxNode node)
    {
        // An interface with 'in' or 'out' type parameters may not have a class anywhere inside it.
        var types = node.AncestorsAndSelf()
            .OfType<TypeDeclarationSyntax>()
            .Where(type => type is not ExtensionBlockDeclarationSyntax)
            .ToArray();
        if (
            types.Any(type =>
                type.TypeParameterList?.Parameters.Any(parameter => parameter.VarianceKeyword.Span.Length > 0) == true
            )
        )
        {
            var space = file.Root.Members.OfType<FileScopedNamespaceDeclarationSyntax>().FirstOrDefault();
            return detached ??= new StaticsClass(
                NewName(),
                space is null ? "global::" : $"global::{Snippets.Copy(space.Name)}.",
                isNested: false
            );
        }

        var owner = types.FirstOrDefault() ?? (SyntaxNode)file.Root;
        return byOwner.TryGetValue(owner, out var statics)
            ? statics
            : byOwner[owner] = new StaticsClass(NewName(), "", isNested: true);
    }

    public void AddMember(TypeDeclarationSyntax type, string member) => members.Add((type, member));

    /// <summary>Brings <c>MagicFramesThen</c> into scope, which only a call inside a <c>?.</c> chain needs.</summary>
    public void ImportExtensions() => needsExtensions = true;

    public void Write()
    {
        members.AddRange(
            byOwner
                .Where(pair => pair.Key != file.Root)
                .Select(pair => ((TypeDeclarationSyntax)pair.Key, pair.Value.ToString()))
        );
        foreach (var group in members.GroupBy(member => member.Type, member => member.Text))
        {
            var (type, text) = (group.Key, string.Join("\n", group));
            var hasBraces = type.CloseBraceToken.Span.Length > 0;
            file.Edits.Replace(
                hasBraces ? type.CloseBraceToken : type.SemicolonToken,
                hasBraces ? Snippets.Hidden(text) + "}" : Snippets.Hidden($"{{ {text} }}")
            );
        }

        var atEnd =
            (byOwner.TryGetValue(file.Root, out var program) ? $"partial class Program {{ {program} }}" : "")
            + detached;
        var imports = needsExtensions ? $"using static {Snippets.Support}Calls;" : "";
        if (atEnd.Length + imports.Length > 0)
        {
            var first = file
                .Root.ChildNodes()
                .First(node => node is not (ExternAliasDirectiveSyntax or UsingDirectiveSyntax));
            file.Edits.Wrap(
                TextSpan.FromBounds(first.SpanStart, file.Root.FullSpan.End),
                Layer.Member,
                Snippets.Hidden(imports),
                Snippets.Hidden(atEnd)
            );
        }
    }

    // The parts of a partial type lie in different files, so the name has the file in it.
    private string NewName() => $"{file.NewName("Sites")}_{file.Source.Identity}";
}

internal sealed class StaticsClass(string name, string qualifier, bool isNested)
{
    private readonly StringBuilder text = new();
    private readonly Dictionary<string, string> shared = [];
    private int count;

    /// <summary>Whether the class is inside the user's type, and so can name its members and type parameters.</summary>
    public bool IsNested => isNested;

    /// <summary>Adds a field and gives the expression that reads it.</summary>
    public string Add(string type, string value)
    {
        text.Append($"internal static readonly {type} F{++count} = {value};\n");
        return $"{qualifier}{name}.F{count}";
    }

    /// <summary>As <see cref="Add"/>, once for each key.</summary>
    public string Share(string key, string type, Func<string> value) =>
        shared.TryGetValue(key, out var known) ? known : shared[key] = Add(type, value());

    public override string ToString() =>
        $"[global::System.Runtime.CompilerServices.CompilerGenerated] {(isNested ? "private" : "internal")} static class {name} {{\n{text}}}";
}
