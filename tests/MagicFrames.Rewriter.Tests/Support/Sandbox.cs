using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

/// <summary>Does in memory what the build step does: rewrite, check the user's code, compile the copies. Then runs the result.</summary>
internal sealed class Sandbox
{
    public const string ProgramPath = "/project/Program.cs";

    /// <summary>Every program can call Print, and has probes that show what a callee is given.</summary>
    private const string Prelude = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading.Tasks;
        global using MagicFrames;
        global using static Probe;

        static class Probe
        {
            public static readonly List<string> Lines = [];
            public static void Print(object? line) { lock (Lines) Lines.Add(FormattableString.Invariant($"{line}")); }
            public static string Describe(Frame frame) => string.Join(" ", frame.Variables.Where(v => v.Name != "args").Select(v => $"{v.Name}={v.Value}"));
            public static bool Look(Frame caller = default) { Print(Describe(caller)); return true; }
            public static T Put<T>(string name, T value, Frame caller = default) { caller.Set(name, value); return value; }
            public static int PutAndThrow(string name, int value, Frame caller = default) { caller.Set(name, value); throw new TimeoutException(); }
            public static void Ask(string name, Frame caller = default)
            {
                try { Print(caller[name]); } catch (MagicException e) { Print(e.Message); }
            }
        }
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location))
            .Append(typeof(Frame).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly CSharpCompilation compilation;

    public Sandbox(string source, RewriteOptions options = null, bool optimize = true, params string[] otherFiles)
    {
        compilation = Compilation(source, otherFiles);
        compilation = compilation.WithOptions(compilation.Options.WithOptimizationLevel(optimize ? OptimizationLevel.Release : OptimizationLevel.Debug));
        var rewriter = ProjectRewriter.For(compilation, options ?? new RewriteOptions(), default);
        Files = [.. compilation.SyntaxTrees.Select((tree, i) => i == 1 ? new RewrittenFile(tree, null, null, [], new()) : rewriter.Rewrite(tree, default))];
    }

    /// <summary>The program's file, the prelude, then the other files.</summary>
    public RewrittenFile[] Files { get; }

    public Diagnostic[] Diagnostics => [.. Files.SelectMany(file => file.Diagnostics)];

    /// <summary>What the user's own code gets from the compiler.</summary>
    public Diagnostic[] CompilerDiagnostics => [.. With(file => file.Checked).GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    public static CSharpCompilation Compilation(string source, params string[] otherFiles) => CSharpCompilation.Create(
        "Sandboxed",
        [Parse(source, ProgramPath), Parse(Prelude, "/project/Probe.cs"), .. otherFiles.Select((text, i) => Parse(text, $"/project/Other{i}.cs"))],
        References,
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true, nullableContextOptions: NullableContextOptions.Enable));

    /// <summary>Asserts the lines that a program prints, the same in Release and Debug, and with locals captured.</summary>
    public static void Prints(string source, params string[] expected)
    {
        Assert.Equal(expected, new Sandbox(source).Run());
        Assert.Equal(expected, new Sandbox(source, new RewriteOptions(CaptureLocals: true), optimize: false).Run());
    }

    /// <summary>Asserts that the build gives one diagnostic, and gives it as the user would read it.</summary>
    public static string Refuses(string source, string id)
    {
        var diagnostic = Assert.Single(new Sandbox(source).Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        return diagnostic.ToString();
    }

    public static string[] Run(CSharpCompilation program)
    {
        using MemoryStream image = new(), symbols = new();
        var result = program.Emit(image, symbols, options: new(debugInformationFormat: Microsoft.CodeAnalysis.Emit.DebugInformationFormat.PortablePdb));
        Assert.True(result.Success, Explain(result.Diagnostics));
        image.Position = symbols.Position = 0;
        var assembly = new AssemblyLoadContext(null).LoadFromStream(image, symbols);

        // Off the test's own context, which a program's top-level awaits must not depend on.
        Task.Run(() => assembly.EntryPoint.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null)).GetAwaiter().GetResult();
        return [.. (List<string>)assembly.GetType("Probe").GetField("Lines").GetValue(null)];
    }

    public string[] Run()
    {
        Assert.True(Diagnostics.All(diagnostic => diagnostic.Severity < DiagnosticSeverity.Warning), string.Join('\n', Diagnostics.AsEnumerable()));
        Assert.True(CompilerDiagnostics.All(diagnostic => diagnostic.Severity != DiagnosticSeverity.Error), Explain(CompilerDiagnostics));
        return Run(Rewritten());
    }

    public CSharpCompilation Rewritten() => With(file => file.Rewritten);

    private static SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.CSharp14), path, Encoding.UTF8);

    private static string Explain(IEnumerable<Diagnostic> diagnostics) => string.Join('\n', diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
        .Take(5).Select(error => $"{error}\n    {error.Location.SourceTree?.GetText().Lines[error.Location.GetLineSpan().StartLinePosition.Line]}"));

    private CSharpCompilation With(Func<RewrittenFile, string> text) => Files.Where(file => text(file) is not null).Aggregate(
        compilation, (current, file) => current.ReplaceSyntaxTree(file.Original, Parse(text(file), "/project/obj" + file.Original.FilePath)));
}
