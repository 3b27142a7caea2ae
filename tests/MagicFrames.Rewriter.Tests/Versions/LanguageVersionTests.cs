using System.Text;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

/// <summary>Generated code keeps to the project's version of C#.</summary>
public class LanguageVersionTests
{
    private const string Usings = """
        using System; using System.Collections.Generic; using System.Linq; using System.Threading.Tasks; using MagicFrames; using static Probe;

        """;

    private const string Probe = """
        static class Probe
        {
            public static readonly System.Collections.Generic.List<string> Lines = new System.Collections.Generic.List<string>();
            public static void Print(object line) => Lines.Add(line.ToString());
        }
        """;

    /// <summary>Every feature in C# 7.3, with the ref structs that only C# 13 allows as type arguments.</summary>
    private const string EveryFeature = """
        ref struct Cursor
        {
            public int At;
            public static Cursor Start(int at, Frame caller = default) { caller.Set("steps", 1); return new Cursor { At = at }; }
            public Cursor Next() => new Cursor { At = At + 1 };
            public Cursor Current => this;
            public bool MoveNext() => At++ < 2;
            public Cursor GetEnumerator() => this;
        }

        class Plugin { [Hook("e")] public void Add(ref int total) => total += 100; }
        class Made { public Made(Activation creator = default) => Instances.Track(this, creator); }
        class Placed { public Placed(CallSiteInfo site = default) => Print(site.Callee); }
        class Derived : Placed { }

        static class Program
        {
            delegate void Change(ref int total);
            static readonly DynamicVariable<int> Depth = new DynamicVariable<int>("depth");
            static int Count { get; set; }

            static void Main(string[] args)
            {
                Inspect.Output.Let(System.IO.TextWriter.Null);
                Print(Spans("abc"));
                Print(SpansAsync("abcd").Result);
                Print(Everything("ab".AsSpan()).Length);
                Print(EverythingCursor(new Cursor()).At);
                Print(string.Join(",", Iterator("abc")));
                Print(EverythingAsync(2).Result);
                Calls();
                try { Fail(7); } catch (TimeoutException error) { Print(error.GetFrames()[0]["size"]); }
            }

            static void Bump(Frame caller = default) => caller.Set("total", caller.Get<int>("total") + 1);
            static Span<int> Buffer(Frame caller = default) => new int[2];
            static string Name(CallSiteInfo site = default) => site.Targets[0];
            static void Fail(int size) { foreach (var letter in "a".AsSpan()) throw new TimeoutException(); }

            static void Calls()
            {
                var total = 0;
                Action addOne = () => total++;
                addOne();
                Bump();
                Change twice = Twice;
                var hooks = new Hooks();
                hooks.On("e", twice);
                hooks.Add(new Plugin());
                hooks.Run("e");
                Magic.Call(twice);
                Print(total);
                var name = Name();
                Print(name);
                new Made();
                Print(Instances.Created<Made>().Count);
                new Derived();
                Print(Factorial(4));
            }

            static void Twice(ref int total) => total *= 2;
            static int Factorial(int n) => n < 2 ? 1 : n * Self.Call<int>(n - 1);

            [Inspectable]
            static int Spans(string word)
            {
                var steps = 0;
                var letters = word.AsSpan();
                Span<int> stack = stackalloc int[2];
                var cursor = Cursor.Start(3).Next();
                return letters.Slice(1).Length + stack.Slice(1).Length + cursor.At + steps + Buffer().Length + (word?.AsSpan().Trim().Length ?? 0);
            }

            [Inspectable]
            static async Task<int> SpansAsync(string word) { await Task.Yield(); return word.AsSpan().Slice(1).Length; }

            [Traced, Narrated, Measured, ContinueOnError, Inspectable]
            static ReadOnlySpan<char> Everything(ReadOnlySpan<char> text)
            {
                // Drop the first letter
                if (text.Length > 0) text = text.Slice(1);
                return text;
            }

            [Traced, Narrated, Measured, ContinueOnError, Inspectable]
            static Cursor EverythingCursor(Cursor cursor)
            {
                foreach (var each in cursor) cursor = each.Next();
                return cursor;
            }

            [Traced, Narrated, Measured, ContinueOnError, Inspectable]
            static async Task<int> EverythingAsync(int n) { await Task.Yield(); return n + "a".AsSpan().Length; }

            [Traced, Narrated, Measured, ContinueOnError, Inspectable]
            static IEnumerable<int> Iterator(string word)
            {
                using (Depth.Let(5))
                {
                    foreach (var letter in word.Take(2)) yield return Depth.Value + word.AsSpan().Length + new Cursor().Next().At;
                    switch (word.Length) { case 3: yield return 0; break; }
                    for (var i = 0; i < 1; i++) yield return i;
                }
            }
        }
        """;

    private static readonly string CasesFolder = Path.Combine(Repository.Root, "tests", "MagicFrames.Rewriter.Tests", "GeneratedCode", "Cases");

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3)]
    [InlineData(LanguageVersion.CSharp8)]
    [InlineData(LanguageVersion.CSharp9)]
    [InlineData(LanguageVersion.CSharp10)]
    [InlineData(LanguageVersion.CSharp11)]
    [InlineData(LanguageVersion.CSharp12)]
    [InlineData(LanguageVersion.CSharp13)]
    public void Every_feature_runs_the_same_under_an_older_version(LanguageVersion version)
    {
        var (program, file) = Rewrite(EveryFeature, version, new RewriteOptions(CaptureLocals: true));

        Assert.DoesNotContain(file.Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal(
            ["13", "3", "1", "3", "9,9,0,0", "3", "208", "name", "1", "base", "24", "7"],
            Sandbox.Run(With(program, file.Rewritten)));
    }

    [Fact]
    public void Each_approved_case_compiles_under_the_oldest_version_that_its_input_does()
    {
        // The cases are top-level statements, which came with C# 9.
        LanguageVersion[] versions = [LanguageVersion.CSharp9, LanguageVersion.CSharp10, LanguageVersion.CSharp12];
        var compiled = 0;
        var errors = new List<string>();
        foreach (var path in Directory.GetFiles(CasesFolder, "*.cs").Where(path => !Path.GetFileNameWithoutExtension(path).Contains('.')))
        {
            var oldest = versions
                .Select(version => Rewrite(File.ReadAllText(path), version, new RewriteOptions()))
                .FirstOrDefault(each => !ErrorsIn(With(each.Program, each.File.Checked)).Any());
            if (oldest.Program is not null)
            {
                compiled++;
                errors.AddRange(ErrorsIn(With(oldest.Program, oldest.File.Rewritten)).Select(error => $"{Path.GetFileName(path)}: {error}"));
            }
        }

        Assert.True(errors.Count == 0, string.Join('\n', errors));
        Assert.InRange(compiled, 20, int.MaxValue);
    }

    [Theory]
    [InlineData("", "Cursor.Start()", "MF0007")]
    [InlineData("[Inspectable]", "new Cursor()", "MF0010")]
    public void A_ref_struct_that_an_older_async_method_cannot_hold_is_reported(string attribute, string call, string id)
    {
        var (_, file) = Rewrite($$"""
            class Program { {{attribute}} static async Task Main() { await Task.Yield(); Print({{call}}.At); } }
            ref struct Cursor { public int At; public static Cursor Start(Frame caller = default) => default; }
            """, LanguageVersion.CSharp12, new RewriteOptions());

        var diagnostic = Assert.Single(file.Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains("Set LangVersion to 13 or later", diagnostic.ToString());
    }

    private static (CSharpCompilation Program, RewrittenFile File) Rewrite(string source, LanguageVersion version, RewriteOptions options)
    {
        var template = Sandbox.Compilation("");
        var tree = Parse(Usings + source, Sandbox.ProgramPath, version);
        var program = template.RemoveAllSyntaxTrees().AddSyntaxTrees(tree, Parse(Probe, "/project/Probe.cs", version))
            .WithOptions(template.Options.WithNullableContextOptions(NullableContextOptions.Disable));
        return (program, ProjectRewriter.For(program, options, default).Rewrite(tree, default));
    }

    private static CSharpCompilation With(CSharpCompilation program, string text) => text is null
        ? program
        : program.ReplaceSyntaxTree(program.SyntaxTrees[0], Parse(text, "/project/obj" + Sandbox.ProgramPath, program.LanguageVersion));

    private static IEnumerable<Diagnostic> ErrorsIn(CSharpCompilation program) =>
        program.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    private static SyntaxTree Parse(string text, string path, LanguageVersion version) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(version), path, Encoding.UTF8);
}
