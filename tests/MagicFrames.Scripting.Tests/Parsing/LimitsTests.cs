using MagicFrames.Scripting.Parsing;

namespace MagicFrames.Scripting.Tests.Parsing;

public class LimitsTests
{
    [Theory]
    [InlineData("(", "1", ")")]
    [InlineData("(", "", "")]
    [InlineData("[", "1", "]")]
    [InlineData("{", "", "}")]
    [InlineData("1+", "1", "")]
    [InlineData("!", "true", "")]
    [InlineData("- ", "1", "")]
    [InlineData("(int)", "1", "")]
    [InlineData("x=>", "1", "")]
    [InlineData("a=", "1", "")]
    [InlineData("a??", "1", "")]
    [InlineData("a?b:", "1", "")]
    [InlineData("a?", "1", ":1")]
    [InlineData("", "a", "?.b")]
    [InlineData("", "a", ".b()")]
    [InlineData("List<", "int", ">")]
    [InlineData("A<b?,", "int", "")]
    [InlineData("$\"{", "1", "}\"")]
    [InlineData("if(a)", ";", "")]
    [InlineData("if(a);else ", ";", "")]
    [InlineData("A<(b,c),", "int", "")]
    [InlineData("a?[", "1", "]:1")]
    [InlineData("a?[b]:", "1", "")]
    [InlineData("a is b?", "1", "")]
    [InlineData("(a)", "1", "")]
    [InlineData("1,", "1)", "", "(")]
    [InlineData("not ", "1", "", "a is ")]
    [InlineData("", "int", "[]", "var a = default(")]
    [InlineData("", "int", "*", "var a = default(")]
    [InlineData("from a in ", "b", " select a")]
    [InlineData("!", "A", "", "#if ")]
    [InlineData("(", "A", "", "#if ")]
    public void Nesting_up_to_the_full_length_is_refused_even_on_a_small_stack(string before, string middle, string after, string start = "")
    {
        var times = (Limits.Length - middle.Length - start.Length) / (before.Length + after.Length);
        var text = start + Repeat(before, times) + middle + Repeat(after, times);
        Exception? thrown = null;
        var thread = new Thread(() => thrown = Record.Exception(() => Code.Eval(text)), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.Matches("is refused|Only using directives", Assert.IsType<MagicException>(thrown).Message);
    }

    [Fact]
    public void Long_text_is_refused()
    {
        Assert.Equal(1, Code.Eval("1".PadRight(Limits.Length)));
        Assert.Contains("the limit is 20000", Assert.Throws<MagicException>(() => Code.Eval("1".PadRight(Limits.Length + 1))).Message);
    }

    [Fact]
    public void Text_within_the_limits_runs()
    {
        var a = 1;
        Assert.Equal(1, Code.Eval(Repeat("(", Limits.Brackets) + "a" + Repeat(")", Limits.Brackets)));
        Assert.Equal(391, Code.Eval(Repeat("a+", 390) + "a"));
        Assert.Equal(100, Code.Eval($"\"{Repeat("(", 100)}\".Length"));
        Assert.Equal(true, Code.Eval(Repeat("a < 2 && ", 100) + "true"));
        Assert.Equal(100, Code.Eval($"new[] {{ {Repeat("a < 2, ", 100)} }}.Length"));
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
