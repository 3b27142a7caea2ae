using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

public class RulesTests
{
    [Fact]
    public void The_docs_list_every_diagnostic_with_its_severity_and_title()
    {
        var rows = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "diagnostics.md")).Where(line => line.StartsWith("| MF0", StringComparison.Ordinal))
            .Select(line => string.Join('|', line.Split('|', StringSplitOptions.TrimEntries)[1..4]));

        Assert.Equal(Rules.All.Select(rule => $"{rule.Id}|{rule.DefaultSeverity}|{rule.Title}"), rows);
    }

    [Fact]
    public void A_file_that_cannot_be_rewritten_is_one_error_that_names_it()
    {
        var compilation = Sandbox.Compilation("Look();");
        var tree = compilation.SyntaxTrees[0].WithFilePath("/project/Say \"no\".cs");
        var rewriter = ProjectRewriter.For(compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], tree), new RewriteOptions(), default);

        Assert.Contains("error MF0012: MagicFrames could not rewrite 'Say \"no\".cs'", Assert.Single(rewriter.Rewrite(tree, default).Diagnostics).ToString());
    }

    [Theory]
    [InlineData("Unknown x = Look(); Look(missing);")]
    [InlineData("Magic.Call(Nothing); Magic.Call((Unknown u) => (a: u.B, b: 1)); Print(a);")]
    [InlineData("[Traced, ContinueOnError(typeof(Gone))] static IEnumerable<Gone> F() { foreach (var g in gone) yield return Self.Call<Gone>(); }")]
    public void Code_that_does_not_compile_gets_the_compilers_errors_and_no_fault(string source)
    {
        var sandbox = new Sandbox(source, new RewriteOptions(CaptureLocals: true));

        Assert.DoesNotContain(sandbox.Diagnostics, diagnostic => diagnostic.Id == Rules.Fault.Id);
        Assert.Contains(sandbox.CompilerDiagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }
}
