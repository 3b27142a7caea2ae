using System.Text;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Results;

/// <summary>A result that the build declared for its caller.</summary>
internal sealed record DeclaredResult(string Name, ITypeSymbol Type, bool IsUsed);

/// <summary>
/// A file with its magic results declared, which is what the rest of the rewriter reads. Declarations are only ever
/// inserted, on the user's own lines, so every position maps back to the original.
/// </summary>
internal sealed class DeclaredSource
{
    private readonly EditList declarations = new();
    private readonly HashSet<(int Call, string Name)> preassigned = [];
    private readonly HashSet<(int Call, string Name)> declaredUnused = [];
    private readonly List<DeclaredResult> results = [];
    private readonly CSharpCompilation compilation;
    private readonly SemanticModel originalModel;
    private Insertion[] insertions = [];
    private string? identity;

    public DeclaredSource(CSharpCompilation compilation, SyntaxTree original)
    {
        this.compilation = compilation;
        Original = original;
        originalModel = compilation.GetSemanticModel(original);
        Model = originalModel;
    }

    public SyntaxTree Original { get; }

    public SemanticModel Model { get; private set; }

    public bool IsOptimized => Model.Compilation.Options.OptimizationLevel == OptimizationLevel.Release;

    public bool HasDeclarations => !declarations.IsEmpty;

    public IEnumerable<TextSpan> InsertedSpans =>
        insertions.Select(insertion => TextSpan.FromBounds(insertion.Start, insertion.End));

    public IReadOnlyList<DeclaredResult> Results => results;

    /// <summary>
    /// Tells this file from all others of any assembly. With a path map, it is the same on any machine.
    /// </summary>
    public string Identity =>
        identity ??= Snippets.StableHash($"{compilation.AssemblyName}/{MappedPath(Original.FilePath)}");

    /// <param name="call">The first call that gives the result.</param>
    /// <param name="before">The statement to put the declaration in front of.</param>
    /// <param name="result">What to declare.</param>
    public void Declare(KnownCall call, StatementSyntax before, DeclaredResult result)
    {
        results.Add(result);
        if (!result.IsUsed)
        {
            declaredUnused.Add(KeyOf(call, result.Name));
        }

        Insert(
            before,
            Layer.Declaration,
            $"{TypeWriter.WriteAnnotated(result.Type)} {Snippets.Identifier(result.Name)};"
        );
    }

    /// <summary>Assigns a result just before its call, so that the compiler counts it as assigned.</summary>
    public void Preassign(KnownCall call, StatementSyntax statement, string name)
    {
        preassigned.Add(KeyOf(call, name));
        Insert(statement, Layer.BeforeStatement, $"{Snippets.Identifier(name)} = default!;");
    }

    public bool IsPreassigned(KnownCall call, string name) => preassigned.Contains(KeyOf(call, name));

    /// <summary>Whether a result was declared for this call although no code and no other call asked for it.</summary>
    public bool IsDeclaredUnused(KnownCall call, string name) => declaredUnused.Contains(KeyOf(call, name));

    /// <summary>Makes <see cref="Model"/> see what has been inserted.</summary>
    public void Rebind(CancellationToken cancellation)
    {
        var text = new StringBuilder(Original.GetText(cancellation).ToString());
        var placed = new List<Insertion>();
        var shift = 0;
        foreach (var (position, _, inserted) in declarations.InOrder())
        {
            var start = position + shift;
            text.Insert(start, Emitter.WithoutMarks(inserted));
            shift += inserted.Length;
            placed.Add(new Insertion(start, start + inserted.Length, shift));
        }

        insertions = [.. placed];
        var tree = CSharpSyntaxTree.ParseText(
            text.ToString(),
            (CSharpParseOptions)Original.Options,
            Original.FilePath,
            Encoding.UTF8,
            cancellation
        );
        Model = compilation.ReplaceSyntaxTree(Original, tree).GetSemanticModel(tree);
    }

    public string CheckedText() => Emitter.ForChecking(Original, declarations);

    public RewrittenCopy CopyWith(EditList edits, Func<string, string> pathFromCopy) =>
        Emitter.ForCompiler(Model.SyntaxTree, Original, ToOriginal, edits, pathFromCopy, IsOptimized);

    public int ToOriginal(int position)
    {
        var count = InsertionsBefore(position);
        if (count == 0)
        {
            return position;
        }

        // A position inside inserted text maps to where that was inserted.
        var last = insertions[count - 1];
        return Math.Max(position, last.End) - last.Shift;
    }

    public TextSpan ToOriginal(TextSpan span) => TextSpan.FromBounds(ToOriginal(span.Start), ToOriginal(span.End));

    /// <summary>The method that runs in place of a call's own. Generators name the call by the original text.</summary>
    public IMethodSymbol? InterceptorOf(InvocationExpressionSyntax call)
    {
        var bracket = call.ArgumentList.OpenParenToken;
        var written = HasDeclarations ? Original.GetRoot().FindToken(ToOriginal(bracket.SpanStart)) : bracket;
        return written.Parent?.Parent is InvocationExpressionSyntax original
            ? originalModel.GetInterceptorMethod(original)
            : null;
    }

    public bool IsInserted(SyntaxNodeOrToken code) => insertions.Length > 0 && ToOriginal(code.Span).IsEmpty;

    public string TextOf(SyntaxNode node) => TextOf(node.Span);

    public string TextOf(TextSpan span) => Original.GetText().ToString(ToOriginal(span));

    /// <summary>The place to embed in the program, as <c>#line</c> and the project's <c>PathMap</c> give it.</summary>
    public (string Path, int Line, int Column) PlaceOf(int position)
    {
        var (path, line, column) = LineDirectives.PlaceOf(Original, ToOriginal(position));
        return (MappedPath(path), line, column);
    }

    // A call's node is new after each round of declarations, but its place in the user's text is not.
    private (int, string) KeyOf(KnownCall call, string name) => (ToOriginal(call.Syntax.SpanStart), name);

    private int InsertionsBefore(int position)
    {
        var low = 0;
        var high = insertions.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (insertions[middle].Start < position)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private string MappedPath(string path) =>
        compilation.Options.SourceReferenceResolver?.NormalizePath(path, null) ?? path;

    private void Insert(StatementSyntax before, Layer layer, string text)
    {
        var span = ToOriginal(before.Span);
        var original = Original
            .GetRoot()
            .FindNode(span, getInnermostNodeForTie: true)
            .FirstAncestorOrSelf<StatementSyntax>()!;
        declarations.WrapStatement(original, layer, Snippets.Hidden(text));
    }

    /// <summary>Where inserted text lies, and how far it and all before it have moved the text after it.</summary>
    private readonly record struct Insertion(int Start, int End, int Shift);
}
