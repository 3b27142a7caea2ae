using System.Collections.Immutable;
using MagicFrames.Analyzers;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MagicFrames.Rewriter.Tests;

/// <summary>What an editor shows, where nothing is rewritten.</summary>
public class EditorTests
{
    [Fact]
    public async Task Undeclared_results_have_typed_stand_ins_and_inputs_are_not_unused()
    {
        const string Source = """
            double a = 1, b = 2;
            Magic.Call((double a, double b) => (sum: a + b, words: new List<string?>()));
            var rounded = (int)sum;
            Magic.Call((int rounded, double sum, out string label) => { label = $"{rounded} {sum}"; });
            Print(label.Length + words.Count(word => word is null));
            """;

        Assert.Empty(await Shown(Source));
        Assert.Equal("CS0029", Assert.Single(await Shown(Source + "int wrong = label; Print(wrong);")).Id);
    }

    [Fact]
    public async Task One_name_may_have_several_types() => Assert.Empty(await Shown("""
        Print(Number() + Text() + Same(1));
        static int Number() { Magic.Call((out int result) => { result = 1; }); return result; }
        static string Text() { Magic.Call((out string result) => { result = ""; }); return result; }
        static T Same<T>(T given) { Magic.Call((T given, out T same) => { same = given; }); return same; }
        """));

    [Fact]
    public async Task Only_what_magic_reaches_is_excused()
    {
        var shown = await Shown("""
            int read = 1, unread = 2;
            Magic.Call((int read) => Print(read));
            new Owner().Run();
            class Owner { int seen = 1; public void Run() { var held = 1; Look(); var late = 2; } }
            class Other { int unseen = 1; }
            """);

        Assert.Equal(["late", "unread", "unseen"], shown.Select(each => each.Location.SourceTree.GetText().ToString(each.Location.SourceSpan)).Order());
    }

    [Fact]
    public async Task A_variable_is_not_null_after_a_result_that_is_not() => Assert.Equal(
        [0, 4],
        (await Shown("""
            string? text = null, other = null; Print(other.Length);
            Magic.Call((out string text) => { text = ""; });
            Print(text.Length);
            text = null;
            Print(text.Length);
            """)).Select(each => each.Location.GetLineSpan().StartLinePosition.Line).Order());

    [Fact]
    public async Task The_builds_errors_show_at_their_place_in_the_users_text()
    {
        var error = Assert.Single(await Shown("Magic.Call(() => (radius: 1, n: 2)); Magic.Call((int raduis) => Print(raduis + radius));"));

        Assert.Equal(("MF0001", "raduis"), (error.Id, error.Location.SourceTree.GetText().ToString(error.Location.SourceSpan)));
    }

    [Theory]
    [InlineData("Magic.Call(Area); static void Area(int raduis) => Print(raduis * raduis);", null)]
    [InlineData("Magic.Call((out int raduis) => { raduis = 1; });", null)]
    [InlineData("Magic.Call(F); static void F(out int raduis) => raduis = 1;", null)]
    [InlineData("Magic.Call((int radius) => (raduis: radius, n: 2));", null)]
    [InlineData("Magic.Call(F); static (int raduis, int n) F() { return (raduis: 1, n: 2); }", null)]
    [InlineData("Magic.Call(() => args.Any() ? new { raduis = 1 } : new { raduis = 2 });", null)]
    [InlineData("Magic.Call(() => new { Radius = 1 });", "Magic.Call(() => new { radius = 1 });")]
    [InlineData("Magic.Call((int raduis = 1) => (raduis, 2));", "Magic.Call((int raduis = 1) => (radius: raduis, 2));")]
    public async Task The_code_fix_renames_a_misspelt_parameter_or_result(string call, string? mended)
    {
        const string Variable = "var radius = 2; ";
        var source = Variable + call;
        using var workspace = new AdhocWorkspace();
        var compilation = Sandbox.Compilation(source);
        var project = workspace.AddProject("Sandboxed", LanguageNames.CSharp).WithMetadataReferences(compilation.References).WithCompilationOptions(compilation.Options);
        var document = project.AddDocument("Probe.cs", compilation.SyntaxTrees[1].GetText()).Project.AddDocument("Program.cs", source);
        var error = Assert.Single(await (await document.Project.GetCompilationAsync()).WithAnalyzers([new MagicAnalyzer()]).GetAnalyzerDiagnosticsAsync());
        var actions = new List<CodeAction>();

        await new MisspeltNameFix().RegisterCodeFixesAsync(new CodeFixContext(document, error, (action, _) => actions.Add(action), default));
        var changed = Assert.IsType<ApplyChangesOperation>(Assert.Single(await Assert.Single(actions).GetOperationsAsync(default))).ChangedSolution;

        var text = await changed.GetDocument(document.Id).GetTextAsync();
        Assert.Equal(Variable + (mended ?? call.Replace("raduis", "radius")), text.ToString());
    }

    [Fact]
    public void Only_an_edit_to_rewritten_code_changes_the_hot_reload_guard()
    {
        static string Guard(string magic, string plain) =>
            Generate(Sandbox.Compilation(magic, plain)).SyntaxTrees.Single(tree => tree.FilePath.EndsWith("HotReload.g.cs", StringComparison.Ordinal)).ToString();

        Assert.Equal(Guard("Look();", "class A { int N => 1; }"), Guard("Look();", "class A { int N => 2; }"));
        Assert.NotEqual(Guard("Look();", "class A;"), Guard("var n = 1; Look();", "class A;"));
        Assert.NotEqual(Guard("Print(1);", "class A;"), Guard("Look();", "class A;"));
    }

    private static Compilation Generate(CSharpCompilation compilation)
    {
        CSharpGeneratorDriver.Create([new EditorGenerator().AsSourceGenerator()], parseOptions: (CSharpParseOptions)compilation.SyntaxTrees[0].Options)
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var diagnostics);
        Assert.Empty(diagnostics);
        return generated;
    }

    private static async Task<Diagnostic[]> Shown(string source)
    {
        ImmutableArray<DiagnosticAnalyzer> analyzers = [new MagicAnalyzer(), new FalseWarningSuppressor()];
        var all = await Generate(Sandbox.Compilation(source)).WithAnalyzers(analyzers).GetAllDiagnosticsAsync();
        return [.. all.Where(diagnostic => diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false })];
    }
}
