using System.Reflection.Metadata;
using MagicFrames.Rewriter.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace MagicFrames.Rewriter.Tests;

/// <summary>
/// In a Debug build each method has the sequence points that it has without the package. Debuggers bind breakpoints to
/// those, and coverage tools count their lines.
/// </summary>
public class SequencePointTests
{
    public static TheoryData<int> Seeds => EquivalenceTests.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_program_keeps_its_sequence_points(int seed)
    {
        var source = new ProgramGenerator(seed).Program(4, "");

        // The generator puts many statements on a line. People put one on each.
        AssertSamePoints(seed % 2 == 0 ? source : SyntaxFactory.ParseCompilationUnit(source).NormalizeWhitespace(eol: "\n").ToFullString());
    }

    [Fact]
    public void So_does_each_kind_of_member_and_of_statement_that_holds_a_lambda() => AssertSamePoints("""
        var total = new[] { 1, 2 }.Select(n => 10 / n)
            .Where(n =>
            {
                return 10 / n > 1;
            }).Sum(n => n / 2);
        int later;
        int first = total / 2,
            second;
        later = second = first / total;
        if (new[] { later, second }.Any(n => 1 / n > 0))
            Look();
        var kind = total switch
        {
            > 1 when new[] { 1 }.All(n => 1 / n > 0) => 1 / total,
            _ => Look() ? 1 : 2,
        };
        Print(from n in new[] { kind }
              where new[] { n }.Any(m => 1 / m > 0)
              select 1 / n);
        foreach (var item in new[] { 1 }.Select(n => 1 / n))
        {
            using var reader = new System.IO.StringReader($"{1 / item}");
            Print(reader.Read());
        }

        class Shape(Func<int, int> size)
        {
            public int Area => size(1) / size(2);
            public int Side { get => size(1); set => size(value); }
            public int this[int n] =>
                size(n) / n;
        }

        class Square : Shape
        {
            private static readonly Func<int, int> Half = n => 2 / n, Third = n => 3 / n;
            public Func<int, int> Quarter { get; } = n => 4 / n;
            public Square() : base(n => Half(n) / n) => Print(Third(1));
            public void Use()
            {
                using var reader = new System.IO.StringReader("");
                Print(reader.Read());
            }
        }
        """);

    [Fact]
    public void A_declared_result_adds_no_point_and_moves_none()
    {
        const string Source = "var n = 2; Print(n);\nif (n > 1) Magic.Call((int n) => (twice: n * 2, half: n / 2));\nelse Print(n);\nLook();";

        AssertSamePoints(Source);
    }

    private static void AssertSamePoints(string source)
    {
        var plain = Sandbox.Compilation(source);
        var expected = Points(plain);
        var actual = Points(new Sandbox(source, new RewriteOptions(CaptureLocals: true), optimize: false).Rewritten());

        var tree = plain.SyntaxTrees[0];
        var text = tree.GetText();
        StatementSyntax StatementOf(Point point) => tree.GetRoot().FindToken(text.Lines.GetPosition(point.Span.Start)).Parent.FirstAncestorOrSelf<StatementSyntax>();
        string Show(Point point) => $"{point.Method} {point.Span}: {text.Lines[Math.Min(point.Span.Start.Line, text.Lines.Count - 1)].ToString().Trim()}";

        // An iterator's foreach is taken apart. Its header keeps its lines, but not a point for each of its four parts.
        bool IsMerged(Point point) =>
            StatementOf(point) is ForEachStatementSyntax loop
            && loop.Ancestors().OfType<MethodDeclarationSyntax>().Any(method => method.DescendantNodes().OfType<YieldStatementSyntax>().Any())
            && actual.Any(kept => kept.Span.Start.Line == point.Span.Start.Line && kept.Span.End.Line >= point.Span.End.Line);

        // Which parts of dead code the compiler drops from a state machine depends on where that can resume.
        bool IsDead(Point point) => StatementOf(point) is { } statement && !plain.GetSemanticModel(tree).AnalyzeControlFlow(statement).StartPointIsReachable;

        string[] differences =
        [
            .. expected.Except(actual).Where(point => !IsMerged(point) && !IsDead(point)).Select(point => "lost " + Show(point)),
            .. actual.Except(expected).Where(point => !IsDead(point)).Select(point => "added " + Show(point)),
        ];
        Assert.NotEmpty(expected);
        Assert.True(differences.Length == 0, string.Join('\n', differences.Take(14)));
    }

    /// <summary>The visible points in the program's file. A method is known by its first, since lambdas get other names.</summary>
    private static Point[] Points(CSharpCompilation program)
    {
        using MemoryStream image = new(), symbols = new();
        var result = program.Emit(image, symbols, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.PortablePdb));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).Take(5)));
        symbols.Position = 0;
        using var provider = MetadataReaderProvider.FromPortablePdbStream(symbols);
        var reader = provider.GetMetadataReader();
        return
        [
            .. from method in reader.MethodDebugInformation
               let spans = reader.GetMethodDebugInformation(method).GetSequencePoints()
                   .Where(point => !point.IsHidden && reader.GetString(reader.GetDocument(point.Document).Name).EndsWith("Program.cs", StringComparison.Ordinal))
                   .Select(point => new LinePositionSpan(new(point.StartLine - 1, point.StartColumn - 1), new(point.EndLine - 1, point.EndColumn - 1))).ToArray()
               from span in spans
               select new Point(spans.Min(each => each.Start), span),
        ];
    }

    private sealed record Point(LinePosition Method, LinePositionSpan Span);
}
