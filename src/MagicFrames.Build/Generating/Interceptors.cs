using MagicFrames.Rewriter.Diagnostics;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MagicFrames.Build.Generating;

/// <summary>
/// A generated interceptor names a call in the user's file, which is not compiled if it has a copy. This makes it name
/// the same call in the copy.
/// </summary>
/// <param name="sources">The user's files.</param>
/// <param name="paths">The compiler's rules for paths.</param>
/// <param name="pathOfCopy">Where a file's copy will be.</param>
internal sealed class Interceptors(
    IReadOnlyList<RewrittenFile> sources,
    SourceFileResolver paths,
    Func<SyntaxTree, string> pathOfCopy
)
{
    private const string AttributeName = "InterceptsLocation";

    private readonly Lazy<ILookup<string, RewrittenFile>> byHash = new(() =>
        sources.Where(file => file.Copy is not null).ToLookup(file => InterceptedCall.HashOf(file.Copy!.Source))
    );

    private readonly Dictionary<SyntaxTree, SyntaxNode> parsedCopies = [];
    private readonly List<Diagnostic> failures = [];

    /// <summary>An error for each intercepted call that its copy no longer has.</summary>
    public IReadOnlyList<Diagnostic> Failures => failures;

    /// <summary>The text to compile for a generated file; null if that is its own.</summary>
    public string? Redirect(SyntaxTree generated)
    {
        // Searching the text is much faster than walking the syntax, and rules out nearly every file.
        var text = generated.GetText();
        if (!text.ToString().Contains(AttributeName, StringComparison.Ordinal))
        {
            return null;
        }

        var changes = new List<TextChange>();
        foreach (var attribute in generated.GetRoot().DescendantNodes().OfType<AttributeSyntax>())
        {
            var isInterceptor = attribute.Name.GetLastToken().ValueText is AttributeName or $"{AttributeName}Attribute";
            if (isInterceptor && attribute.ArgumentList is { } arguments && Redirect(arguments) is { } redirected)
            {
                // The lines after it keep their numbers.
                var lineBreaks = new string('\n', arguments.ToString().Count('\n'));
                changes.Add(new TextChange(arguments.Span, redirected + lineBreaks));
            }
        }

        return changes.Count == 0 ? null : text.WithChanges(changes).ToString();
    }

    private string? Redirect(AttributeArgumentListSyntax arguments)
    {
        if (InterceptedCall.ByHash(arguments) is var (hash, position))
        {
            var file = byHash.Value[hash].FirstOrDefault();
            return file is not null && InCopy(file, position) is { } name
                ? InterceptedCall.ArgumentsByHash(name)
                : null;
        }

        if (InterceptedCall.ByPath(arguments) is var (path, place) && CopiedFileAt(path, arguments) is { } named)
        {
            var start = named.Copy!.Source.GetText().Lines.GetPosition(place);
            return InCopy(named, start) is { } name ? InterceptedCall.ArgumentsByPath(name) : null;
        }

        return null;
    }

    /// <summary>A path may be relative to the generated file, and may have been through the <c>PathMap</c>.</summary>
    private RewrittenFile? CopiedFileAt(string path, SyntaxNode mention)
    {
        var mapped = paths.NormalizePath(path, mention.SyntaxTree.FilePath);
        return sources.FirstOrDefault(file =>
            file.Copy is not null && paths.NormalizePath(file.Original.FilePath, null) == mapped
        );
    }

    /// <summary>The copy's token for the one at a position of the file that the generators saw.</summary>
    private SyntaxToken? InCopy(RewrittenFile file, int position)
    {
        var copy = file.Copy!;
        var name = copy.Source.GetRoot().FindToken(position);
        if (copy.PositionOf(name.SpanStart) is { } moved)
        {
            return ParsedCopy(file).FindToken(moved);
        }

        var line = name.GetLocation().GetMappedLineSpan();
        var place = Location.Create(line.Path, name.Span, line.Span);
        var reason =
            "a source generator intercepts it, and the build has to replace it. "
            + "Move the call to a method of its own";
        failures.Add(Diagnostic.Create(Rules.UnsupportedCall, place, name.ValueText, reason));
        return null;
    }

    private SyntaxNode ParsedCopy(RewrittenFile file)
    {
        if (!parsedCopies.TryGetValue(file.Original, out var root))
        {
            var options = (CSharpParseOptions)file.Original.Options;
            root = CSharpSyntaxTree.ParseText(file.Copy!.Text, options, pathOfCopy(file.Original)).GetRoot();
            parsedCopies[file.Original] = root;
        }

        return root;
    }
}
