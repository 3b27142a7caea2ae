using System.Runtime.CompilerServices;

namespace MagicFrames.Rewriter.Razor;

/// <summary>
/// Tells the user's code from the generator's in the C# that Razor makes of a <c>.razor</c> or <c>.cshtml</c> file.
/// The user's is what a <c>#line</c> directive maps to such a file. In any other file, all code is the user's.
/// </summary>
internal static class RazorCode
{
    private static readonly ConditionalWeakTable<SyntaxTree, TextSpan[]> Known = new();

    /// <summary>Whether a path is that of a component, a page or a view.</summary>
    public static bool IsRazorPath(string path) =>
        path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether Razor generated a tree. It always starts one with the checksum of the user's file.</summary>
    public static bool IsRazor(SyntaxTree tree) =>
        tree.GetRoot().GetFirstDirective() is PragmaChecksumDirectiveTriviaSyntax checksum
        && IsRazorPath(checksum.File.ValueText);

    /// <summary>Whether Razor declared a variable or field for itself, such as <c>__builder</c>.</summary>
    public static bool IsGeneratorsOwn(ISymbol symbol) =>
        symbol.Name.StartsWith("__", StringComparison.Ordinal)
        && symbol.Locations.FirstOrDefault() is { SourceTree: { } tree } declaration
        && UserCodeIn(tree, declaration.SourceSpan) is null;

    /// <summary>Whether a node, such as a method or a lambda, is Razor's and has none of the user's code.</summary>
    public static bool IsPlumbing(SyntaxNode node) => UserCodeIn(node.SyntaxTree, node.Span) is null;

    /// <summary>The first stretch of the user's code within a span; null if there is none.</summary>
    public static TextSpan? UserCodeIn(SyntaxTree tree, TextSpan span)
    {
        if (!IsRazor(tree))
        {
            return span;
        }

        var stretches = UserCode(tree);
        var index = FirstEndingAfter(span.Start, stretches);
        return index < stretches.Length ? stretches[index].Overlap(span) : null;
    }

    /// <summary>
    /// A position in the user's code that stands for any position: itself, the user's part of its statement, or else
    /// the user's code before it.
    /// </summary>
    public static int NearestUserCode(SyntaxTree tree, int position)
    {
        var stretches = IsRazor(tree) ? UserCode(tree) : [];
        if (stretches.Length == 0)
        {
            return position;
        }

        var next = FirstEndingAfter(position, stretches);
        if (next == stretches.Length)
        {
            return stretches[next - 1].Start;
        }

        var token = tree.GetRoot().FindToken(position);
        var statement = token.Parent!.FirstAncestorOrSelf<StatementSyntax>()?.Span ?? token.Span;
        var member = token.Parent.FirstAncestorOrSelf<MemberDeclarationSyntax>()?.Span ?? statement;
        var hasCodeBefore = next > 0 && member.OverlapsWith(stretches[next - 1]);
        if (hasCodeBefore && !statement.OverlapsWith(stretches[next]))
        {
            return stretches[next - 1].Start;
        }

        return Math.Max(position, stretches[next].Start);
    }

    private static int FirstEndingAfter(int position, TextSpan[] stretches)
    {
        var index = Array.BinarySearch(stretches, new TextSpan(position, int.MaxValue - position));
        var next = index >= 0 ? index : ~index;
        return next > 0 && stretches[next - 1].End > position ? next - 1 : next;
    }

    private static TextSpan[] UserCode(SyntaxTree tree) => Known.GetValue(tree, key => [.. FindUserCode(key)]);

    private static IEnumerable<TextSpan> FindUserCode(SyntaxTree tree)
    {
        var text = tree.GetText();
        foreach (var mapping in tree.GetLineMappings())
        {
            if (mapping.IsHidden || !IsRazorPath(mapping.MappedSpan.Path))
            {
                continue;
            }

            // The offset passes over what Razor puts before an expression on the same line.
            var lines = text.Lines.GetTextSpan(mapping.Span);
            var start = Math.Min(lines.Start + (mapping.CharacterOffset ?? 0), lines.End);
            var code = text.ToString(TextSpan.FromBounds(start, lines.End));
            if (!string.IsNullOrWhiteSpace(code))
            {
                var indentation = code.Length - code.TrimStart().Length;
                yield return new TextSpan(start + indentation, code.Trim().Length);
            }
        }
    }
}
