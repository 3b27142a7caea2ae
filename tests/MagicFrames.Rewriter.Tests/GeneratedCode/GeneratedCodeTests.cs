using System.Text.RegularExpressions;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Tests;

/// <summary>
/// Each file in Cases/ has an approved file beside it that shows what the build makes of it. After a change that is meant,
/// run these tests with MAGICFRAMES_APPROVE=1 and read the difference in git.
/// </summary>
public class GeneratedCodeTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "MagicFrames.Rewriter.Tests", "GeneratedCode", "Cases");

    public static TheoryData<string> Cases => [.. Directory.GetFiles(Folder, "*.cs")
        .Select(Path.GetFileNameWithoutExtension).Where(name => !name.Contains('.')).Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Cases))]
    public Task The_generated_code_is_as_approved(string name) => Approve(name, Readable(Rewrite(name)));

    [Fact]
    public Task The_directives_that_map_a_copy_back_are_as_approved() => Approve("line-directives", Rewrite("measured"));

    private static string Rewrite(string name)
    {
        var sandbox = new Sandbox(File.ReadAllText(Path.Combine(Folder, name + ".cs")));
        Assert.Empty(sandbox.Diagnostics);
        Assert.DoesNotContain(sandbox.Rewritten().GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return sandbox.Files[0].Rewritten;
    }

    /// <summary>Leaves out the directives and the qualifiers that only the compiler needs, and puts each statement on a line.</summary>
    private static string Readable(string code)
    {
        code = Regex.Replace(code, @"^#(line|pragma) .*\n", "", RegexOptions.Multiline);
        code = Regex.Replace(code, @"global::(MagicFrames\.CompilerServices\.|MagicFrames\.|System\.Runtime\.CompilerServices\.|System\.)?", "");
        code = Regex.Replace(code, "_[0-9a-f]{16}", "");
        return SyntaxFactory.ParseCompilationUnit(code).NormalizeWhitespace(eol: "\n").ToFullString();
    }

    private static string Unpacked(string table) => $"/* compressed:\n{PackedText.Unpack(table).Replace("\t", " | ")}\n*/";

    private static async Task Approve(string name, string code)
    {
        // The bytes of a compressed table would say nothing, and may differ with the runtime's version.
        code = Regex.Replace(code, @"(?<=CaptureTable\()""(\\u[0-9a-f]{4})+""", literal => Unpacked(Regex.Unescape(literal.Value[1..^1])));
        var settings = new VerifySettings();
        settings.UseDirectory(Folder);
        settings.UseFileName(name);
        settings.DisableDiff();
        if (Environment.GetEnvironmentVariable("MAGICFRAMES_APPROVE") == "1")
        {
            settings.AutoVerify();
        }

        await Verify(code, "cs", settings);
    }
}
