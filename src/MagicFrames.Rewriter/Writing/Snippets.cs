namespace MagicFrames.Rewriter.Writing;

/// <summary>Small pieces of generated C#.</summary>
internal static class Snippets
{
    /// <summary>Control characters that stand in generated text until the emitter turns them into directives.</summary>
    public const char BeginHidden = '\u0001';

    public const char EndHidden = '\u0002';
    public const char PositionMark = '\u0003';

    public const string Support = "global::MagicFrames.CompilerServices.";
    public const string Calls = Support + "Calls.";
    public const string Exception = "global::System.Exception";
    public const string CompilerGenerated = "[global::System.Runtime.CompilerServices.CompilerGenerated]";

    /// <summary>
    /// Marks statements that debuggers and coverage tools are to pass over. No user code may start inside.
    /// </summary>
    public static string Hidden(string text) => text.Length == 0 ? "" : $"{BeginHidden}{text}{EndHidden}";

    /// <summary>Marks statements that are to have the line of another position than their own.</summary>
    public static string At(int position, string text) => $"{PositionMark}{position}{PositionMark}{text}{EndHidden}";

    public static string Literal(string? text) =>
        text is null ? "null" : SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>
    /// A literal for text that may hold any 16 bits in each character, such as half a surrogate pair.
    /// </summary>
    public static string AsciiLiteral(string text) =>
        $"\"{string.Concat(text.Select(letter => "\\u" + ((int)letter).ToString("x4", null)))}\"";

    public static string Strings(IEnumerable<string?> texts) =>
        string.Join(", ", texts.Select(Literal)) is { Length: > 0 } list ? $"new string[] {{ {list} }}" : "null";

    /// <summary>An expression that is always true, and evaluates another for its effect.</summary>
    public static string Do(string expression) => $"{Calls}Do({expression})";

    /// <summary>As <see cref="Do"/>, for each in turn. Empty if there is none.</summary>
    public static string DoAll(IEnumerable<string> expressions) => string.Join(" & ", expressions.Select(Do));

    /// <summary>
    /// A name that is safe whatever keyword it spells, contextual ones such as <c>field</c> and <c>await</c> too.
    /// </summary>
    public static string Identifier(string name)
    {
        var isReserved = SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None;
        var isContextual = SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None;
        return isReserved || isContextual ? "@" + name : name;
    }

    /// <summary>A node's tokens on one line, without comments or directives.</summary>
    public static string Copy(SyntaxNode node) => Copy(node, node.Span);

    public static string Copy(SyntaxNode node, TextSpan span)
    {
        var tokens = node.DescendantTokens(span).Where(token => span.Contains(token.Span));
        return string.Concat(tokens.Select(WithSpaceAfter)).TrimEnd();
    }

    /// <summary>
    /// A filter that looks at an exception and always lets it pass. The handler never runs; a rethrow in it would stop
    /// the JIT from inlining.
    /// </summary>
    public static string Observe(string exception, string condition, string unreached = "") =>
        $"catch ({Exception} {exception}) when ({condition}) {{ {unreached}throw null; }}";

    /// <summary>A short hash that is the same in every build: FNV-1a, of 64 bits.</summary>
    public static string StableHash(string text)
    {
        var hash = 14695981039346656037UL;
        foreach (var letter in text)
        {
            hash = unchecked((hash ^ letter) * 1099511628211UL);
        }

        return hash.ToString("x16", null);
    }

    private static string WithSpaceAfter(SyntaxToken token) =>
        token.HasTrailingTrivia || token.GetNextToken().HasLeadingTrivia ? token.Text + " " : token.Text;
}
