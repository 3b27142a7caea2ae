using MagicFrames.Scripting.Guarding;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Prompting;

using static MagicFrames.Scripting.Tests.Prompting.Transcript;

namespace MagicFrames.Scripting.Tests.Prompting;

public class SessionTests
{
    [Theory]
    [InlineData("var b = a + 1;\nb * 2", "4")]
    [InlineData("var b = 1\nvar b = \"again\"\nb", "\"again\"")]
    [InlineData("int b;\nb += 3;\nb", "3")]
    [InlineData("int.TryParse(\"7\", out var b);\nvar (c, d) = (b, 1);\nc + d", "8")]
    [InlineData("var pair = (Low: 1, High: 2);\npair.High++;\npair.High", "3")]
    [InlineData("var rows = new[] { new { N = 1 } }.ToList();\nvar other = new { M = 2 };\nrows.Add(new { N = other.M });\nrows.Sum(row => row.N)", "3")]
    [InlineData("var b = 1; Action bump = () => b++;\nb = 5; bump(); b", "6")]
    [InlineData("Func<int> read = () => a;\na = 8; read()", "8")]
    [InlineData("Action bump = () => Interlocked.Increment(ref a);\nbump();\nbump();\na", "3")]
    [InlineData("const int K = 2, L = K * 2;\nT Pick<T>(T x) => x;\nint F(int n) => n == 0 ? Pick(L) + a : F(n - 1);\na = 10;\nF(3)", "14")]
    [InlineData("int F() => 1;\nvar F = 2;\nF", "2")]
    [InlineData("record P(int X);\nvar p = new P(1);\nrecord Q(P Inner);\nnew Q(p with { X = 2 }).Inner.X", "2")]
    [InlineData("class P { public int X = 1; }\nvar old = new P();\nclass P { public int Y = 2; }\nold.X + new P().Y", "3")]
    [InlineData("using System.Text;\nnew StringBuilder(\"x\").Length", "1")]
    [InlineData("var b = await Task.FromResult(2);\nawait Task.Delay(1)\nb", "2")]
    [InlineData("if (a > 0)\n{\n\n    a++;\n}\nMath.Max(a,\n0)", "2")]
    [InlineData("@\"x\ny\".Length /* a\nb */", "3")]
    [InlineData("\"\"\"\nxy\n\"\"\".Length", "2")]
    [InlineData("int F()\n{\nreturn a +\n1;\n}\nF()", "2")]
    [InlineData("using var stream = new MemoryStream();\nstream.CanRead", "false")]
    [InlineData("await (Task.FromResult(a))", "1")]
    [InlineData("(string)null", "null")]
    [InlineData("Enumerable.Range(1, 3).Where(n => n > a)", "[2, 3]")]
    [InlineData("var password = \"hunter2\";\npassword", "[redacted]")]
    [InlineData("var login = (User: \"ann\", Password: \"hunter2\");\nlogin", "(\"ann\", [redacted])")]
    [InlineData("var o = new { P = (X: 1, Y: 2) };\no.P.Y", "2")]
    [InlineData("try\n{\n a = 2;\n}\ncatch\n{\n}\na", "2")]
    [InlineData("var up = 7;\nup\ncontinue\n8", "7")]
    public void Declarations_last_and_values_are_rendered(string input, string expected)
    {
        var a = 1;
        Assert.Equal([expected], Answers(input));
    }

    [Fact]
    public void An_else_that_comes_too_late_fails_with_its_block()
    {
        var a = 1;
        Answers("if (a == 1)\n{\n a = 2;\n}\nelse\n{\n a = 3;\n}");

        Assert.Equal(2, a);
    }

    [Fact]
    public void Errors_leave_the_prompt_open_and_writes_reach_the_caller()
    {
        var a = 1;
        var answers = Answers("nonsense(\n)\na++; throw new FormatException(\"mine\");\n:what\n(\n\n\na += 10;\n1 +");

        Assert.Contains(answers, line => line.Contains("CS0103"));
        Assert.Contains("FormatException: mine", answers);
        Assert.Contains(answers, line => line.StartsWith("There is no such command", StringComparison.Ordinal));
        Assert.Contains("    1 +", answers);
        Assert.Equal(12, a);
    }

    [Fact]
    public void No_half_typed_entry_breaks_parsing_or_completion()
    {
        const string Text = """
            using System.IO; record R<T>(T X) { int P => 1; } if (a > 0) { var s = $"{a:x}" + @"v"; } /* c */
            int F(ref int n) => n switch { > 0 => 1, _ => 2 }; [.. from n in new[] { new { a } } select n?.a, this.b]
            """;
        var a = 1;
        using var session = Open();
        for (var i = 0; i < Text.Length; i++)
        {
            foreach (var text in new[] { Text[..i], Text[i..], Text.Remove(i, 1) })
            {
                Assert.All(ParsedCode.Parse(text).SyntaxErrors(), error => Assert.StartsWith("(", error.ToString()));
                Assert.Null(Record.Exception(() => Session.IsComplete(text)));
            }

            Assert.DoesNotContain(i % 4 == 0 ? session.Complete(Text, i) : [], completion => completion.Name == Completions.Placeholder);
        }
    }

    [Fact]
    public void A_variable_that_cannot_be_kept_says_so() =>
        Assert.StartsWith("'span' lasts only for this entry", Assert.Single(Answers("var span = \"x\".AsSpan();")));

    [Fact]
    public void An_endless_query_is_cut_short() =>
        Assert.EndsWith("(stopped at 20 items)", Assert.Single(Answers("Enumerable.InfiniteSequence(0, 1)")));

    [Theory]
    [InlineData("", "people", "Length")]
    [InlineData("", "mine", "Length")]
    [InlineData("1 + ", "Math", "Sqrt")]
    [InlineData("people.", "Where", "people")]
    [InlineData("people.Sum(p => p.", "Age", "Length")]
    [InlineData("if (true) { people[0]?.", "Age", "Length")]
    [InlineData("mine.", "High", "Age")]
    [InlineData("Math.", "Sqrt", "people")]
    [InlineData("System.", "IO", "Sqrt")]
    public void Completion_offers_what_fits(string text, string offered, string notOffered)
    {
        var people = new[] { new { Age = 1 } };
        var names = Complete(text);

        Assert.Contains(offered, names);
        Assert.DoesNotContain(notOffered, names);
        Assert.DoesNotContain(names, name => name.StartsWith("__", StringComparison.Ordinal));
    }

    [Fact]
    public void Nothing_is_offered_inside_a_string() => Assert.Empty(Complete("\"some "));

    private static Session Open(Frame caller = default) => new(FrameCursor.From(caller.Snapshot()));

    private static string[] Complete(string text, Frame caller = default)
    {
        using var session = Open(caller);
        session.Run("var mine = (Low: 1, High: 2);", new RunningEntry());
        return [.. session.Complete(text, text.Length).Select(completion => completion.Name)];
    }
}
