using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>
/// Makes a function's assertions note the values of their parts. Each part passes through a call that returns it, so
/// it is still evaluated once and in its place:
/// <code>
/// var parts = new AssertionParts(2);
/// try
/// {
///     parts.Begin("Tests.cs 12 ...");
///     Assert.True(parts.Note(0, total) > parts.Note(1, limit));
///     parts.End();
/// }
/// catch (Exception error) when (parts.Threw(error)) { }
/// </code>
/// </summary>
internal sealed class AssertionWriter
{
    private const string AssertionParts = Snippets.Support + "AssertionParts";

    /// <summary>Noting a part can allocate, or keep an object alive. These methods of <c>GC</c> would tell.</summary>
    private static readonly string[] MemoryProbes =
    [
        "GetAllocatedBytesForCurrentThread",
        "GetTotalAllocatedBytes",
        "GetTotalMemory",
        "WaitForPendingFinalizers",
    ];

    private readonly InstrumentingJob job;
    private readonly FileContext file;
    private readonly string parts;

    private AssertionWriter(InstrumentingJob job)
    {
        this.job = job;
        file = job.File;
        parts = file.NewName("Parts");
    }

    public static void Write(InstrumentingJob job)
    {
        // C# allows no filter round a 'yield return'.
        var function = job.Function;
        if (!job.File.ReferencesTesting() || !function.HasStatements || function.IsIterator)
        {
            return;
        }

        var assertions = Candidates(function)
            .Select(code => Assertion.At(code, job.File.Model))
            .OfType<Assertion>()
            .ToArray();
        if (assertions.Length > 0 && !WatchesMemory(function.Outermost))
        {
            new AssertionWriter(job).Write(assertions);
        }
    }

    private static IEnumerable<SyntaxNode> Candidates(Function function)
    {
        if (function.Expression is { } body)
        {
            return [body];
        }

        // A 'return' cannot be ended before the clean-up round it runs, whose failure would seem to be its own.
        return function.Nodes.Where(node =>
            node is ExpressionStatementSyntax or LocalDeclarationStatementSyntax
            || (node is ReturnStatementSyntax && !function.HasHandlers)
        );
    }

    private static bool WatchesMemory(Function function) => function.Body.DescendantTokens().Any(IsMemoryProbe);

    private static bool IsMemoryProbe(SyntaxToken token) =>
        MemoryProbes.Contains(token.Text)
        || (token.Text == "Collect" && token.GetPreviousToken().GetPreviousToken().Text == "GC");

    /// <summary>Whether a handler, the user's or that of an awaited clean-up, sees its exception first.</summary>
    private static bool HasHandlerRound(SyntaxNode code, Function function) =>
        code.Ancestors()
            .TakeWhile(node => node != function.Syntax || node is CompilationUnitSyntax)
            .Any(node => node is TryStatementSyntax || (function.IsAsync && Disposes(node)));

    private static bool Disposes(SyntaxNode node) =>
        node is UsingStatementSyntax or CommonForEachStatementSyntax { AwaitKeyword.Span.Length: > 0 }
        || node.UsingDeclarations().Any();

    private static bool DeclaresVariables(SyntaxNode statement) =>
        statement.OwnNodes().Any(node => node is VariableDeclaratorSyntax or SingleVariableDesignationSyntax);

    private void Write(Assertion[] assertions)
    {
        var mostParts = assertions.Max(assertion => assertion.Parts.Count);
        var ending = assertions.Any(assertion => assertion.Returns) ? $" finally {{ {parts}.End(); }}" : "";
        job.WrapBody($"var {parts} = new {AssertionParts}({mostParts}); try {{", $"}} {Filter()}{ending}");

        foreach (var assertion in assertions)
        {
            BeginAndEnd(assertion);
            for (var index = 0; index < assertion.Parts.Count; index++)
            {
                Note(assertion.Parts[index], index);
            }
        }

        AddInnerFilters(assertions);
    }

    private string Filter()
    {
        var error = file.NewName("Error");
        return Snippets.Observe(error, $"{parts}.Threw({error})");
    }

    private void BeginAndEnd(Assertion assertion)
    {
        var description = Snippets.Literal(AssertionDescriber.Describe(file, assertion));
        var begin = Snippets.Hidden($"{parts}.Begin({description});");
        var end = assertion.Returns ? "" : Snippets.Hidden($"{parts}.End();");
        if (assertion.Code is StatementSyntax statement)
        {
            file.Edits.WrapStatement(statement, Layer.Assertion, begin, end);
        }
        else
        {
            file.Edits.Wrap(assertion.Code.Span, Layer.Assertion, begin);
        }
    }

    private void Note(AssertionPart part, int index)
    {
        var span = part.Operation.Syntax.Span;
        if (part.Type.IsSpan())
        {
            file.Edits.Wrap(span, Layer.AssertionPart, $"{parts}.NoteSpan({index}, ", ")");
            return;
        }

        var canChange = !part.Type.IsUnmanagedType && part.Type.SpecialType != SpecialType.System_String;
        var note = $"{parts}.{(canChange && part.MayChangeLater ? "NoteState" : "Note")}({index}, ";
        if (part.Type.TypeKind == TypeKind.Dynamic)
        {
            // Passed as it is, it would make our own call a dynamic one.
            file.Edits.Wrap(span, Layer.AssertionPart, $"((dynamic){note}(object)(", ")))");
        }
        else
        {
            file.Edits.Wrap(span, Layer.AssertionPart, note, ")");
        }
    }

    /// <summary>A failure must be noted before a handler ends it, or a clean-up changes its parts.</summary>
    private void AddInnerFilters(Assertion[] assertions)
    {
        var blocks = new HashSet<BlockSyntax>();
        foreach (var code in assertions.Select(assertion => assertion.Code))
        {
            if (code is not StatementSyntax statement || !HasHandlerRound(statement, job.Function))
            {
                continue;
            }

            if (!DeclaresVariables(statement))
            {
                var after = Snippets.Hidden($"}} {Filter()}");
                file.Edits.WrapStatement(statement, Layer.Assertion, Snippets.Hidden("try {"), after);
            }
            else if (statement.FirstAncestorOrSelf<BlockSyntax>() is { } block && blocks.Add(block))
            {
                // A 'try' round the statement alone would end the scope of its variables.
                job.Enclose(block, Filter());
            }
        }
    }
}
