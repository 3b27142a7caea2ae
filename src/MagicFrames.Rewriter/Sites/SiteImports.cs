using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>The using directives that make a name in evaluated code mean what it does at the site.</summary>
internal static class SiteImports
{
    /// <summary>The usings in force, one to a line, with each enclosing namespace as one more.</summary>
    public static string At(FileContext file, SyntaxNode place)
    {
        var globalUsings = file.Project.GlobalUsings.Split(['\n'], StringSplitOptions.RemoveEmptyEntries);
        var imports = globalUsings.Select(line => line + "\n").ToList();
        imports.AddRange(file.Root.Usings.Select(ProjectFacts.Import));
        foreach (var space in place.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse())
        {
            var symbol = file.Model.GetDeclaredSymbol(space) as INamespaceSymbol;
            for (; symbol is { IsGlobalNamespace: false }; symbol = symbol.ContainingNamespace)
            {
                imports.Add($"using {symbol.ToDisplayString()};\n");
            }

            imports.AddRange(space.Usings.Select(directive => InFull(file, directive)));
        }

        return string.Concat(imports.Distinct());
    }

    /// <summary>A using inside a namespace may be relative to it.</summary>
    private static string InFull(FileContext file, UsingDirectiveSyntax directive)
    {
        if (file.Model.GetSymbolInfo(directive.NamespaceOrType).Symbol is not { } target)
        {
            return ProjectFacts.Import(directive);
        }

        var modifier = directive.StaticKeyword.Span.Length > 0 ? "static " : "";
        var alias = directive.Alias is null ? "" : Snippets.Copy(directive.Alias) + " ";
        return $"using {modifier}{alias}{target.ToDisplayString()};\n";
    }
}
