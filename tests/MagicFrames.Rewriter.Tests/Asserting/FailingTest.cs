using MagicFrames.CompilerServices;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

/// <summary>Runs the statements of one test in memory, as a framework would, and reads what its output gains.</summary>
internal static class FailingTest
{
    /// <summary>The attribute is xUnit's by its name. No test of xUnit's is running, so the report goes in the stack trace.</summary>
    private const string Runner = """
        global using Xunit;
        using System.Runtime.CompilerServices;

        try
        {
            await new Tests().Run();
        }
        catch (Exception error)
        {
            Print(error.Message);
            foreach (var line in error.StackTrace!.Split(Environment.NewLine).TakeWhile(line => !line.StartsWith("   at ")))
            {
                Print(line);
            }
        }

        namespace Xunit
        {
            class FactAttribute : Attribute;
        }

        [Assertion, CaptureLocals(false)]
        static class Check
        {
            public static void That(bool holds, [CallerArgumentExpression(nameof(holds))] string text = "")
            {
                if (!holds) throw new Exception(text);
            }

            public static void Fails(params object?[] values) => throw new Exception("Fails");
        }

        record Order(int Total, Order? Next = null);
        """;

    private static readonly MetadataReference[] References =
    [
        MetadataReference.CreateFromFile(typeof(TestRun).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Assert).Assembly.Location),
    ];

    /// <summary>
    /// Asserts the parts that a test shows. It must also print and throw just what it does without the rewrite, and show
    /// the same parts in Release and in Debug with locals captured.
    /// </summary>
    public static void Shows(string statements, string members, params string[] parts)
    {
        var program = Compile(statements, members);
        var original = Sandbox.Run(program);
        foreach (var captures in new[] { false, true })
        {
            var lines = Run(program, new RewriteOptions(captures) { ExplainAssertions = true });
            Assert.Equal(original, lines.Take(original.Length));
            Assert.Equal(parts, PartsIn(lines.Skip(original.Length)));
        }
    }

    /// <summary>All that a test prints, its failure's message, and its report.</summary>
    public static string[] Output(string statements, string members, RewriteOptions options) => Run(Compile(statements, members), options);

    private static CSharpCompilation Compile(string statements, string members)
    {
        var tests = $$"""
            class Tests
            {
                [Fact] public async Task Run()
                {
            {{statements}}
                }

                static T Log<T>(T value) { Print($"evaluated {value}"); return value; }
            {{members}}
            }
            """;
        return Sandbox.Compilation(Runner, tests).AddReferences(References);
    }

    private static string[] Run(CSharpCompilation program, RewriteOptions options)
    {
        var level = options.CaptureLocals ? OptimizationLevel.Debug : OptimizationLevel.Release;
        program = program.WithOptions(program.Options.WithOptimizationLevel(level));
        var tests = program.SyntaxTrees[^1];
        var file = ProjectRewriter.For(program, options, default).Rewrite(tests, default);
        Assert.Empty(file.Diagnostics);
        var copy = CSharpSyntaxTree.ParseText(file.Rewritten, (CSharpParseOptions)tests.Options, "/project/obj/Tests.cs", tests.Encoding);
        return Sandbox.Run(program.ReplaceSyntaxTree(tests, copy));
    }

    private static IEnumerable<string> PartsIn(IEnumerable<string> report)
    {
        var isInAssertion = false;
        foreach (var line in report)
        {
            if (!line.StartsWith(' '))
            {
                isInAssertion = line.StartsWith("Assertion at ", StringComparison.Ordinal);
            }
            else if (isInAssertion)
            {
                yield return line.Trim();
            }
        }
    }
}
