using MagicFrames.Rewriter.Tests;
using static MagicFrames.Scripting.Tests.Prompting.Transcript;

namespace MagicFrames.Scripting.Tests.Callers;

public class CallerTests
{
    private int counter = 1;

    [Fact]
    public void Show_prints_the_text_as_it_was_typed_and_keeps_secrets()
    {
        var a = 5;
        var login = (Name: "x", Password: "y");
        var output = new StringWriter();
        using var binding = Inspect.Output.Let(output);

        Assert.Equal(["8"], Answers("Inspect.Show(a + 3)\nInspect.Show(this.counter, counter + 1, login)"));

        var lines = output.ToString().Split(Environment.NewLine);
        Assert.Matches(@"^CallerTests.cs:\d+ CallerTests.Show_prints\w+: a \+ 3 = 8$", lines[0]);
        Assert.Contains(": this.counter = 1, counter + 1 = 2, ", lines[1]);
        Assert.EndsWith("= (\"x\", [redacted])", lines[1]);
    }

    [Theory]
    [InlineData("Describe(1, second: 2)", "Describe(1, second: 2)|Describe|1,2||")]
    [InlineData("var (x, y) = (0, 0); string s; var t = s = (string)Describe(x); t", "Describe(x)|Describe|x|t,s|")]
    [InlineData("string.Concat(this?.Describe(), \"\")", "this?.Describe()|Describe|||Concat")]
    [InlineData("this?.Describe(second: 1 +  2).ToString()", "this?.Describe(second: 1 +  2)|Describe|1 +  2||")]
    [InlineData("string.Concat(counter > 0 ? Describe() : \"\", \"\")", "Describe()|Describe|||Concat")]
    [InlineData("new Labelled { }.Text", "new Labelled { }")]
    [InlineData("Labelled made = new(); made.Text", "new()")]
    [InlineData("string F(CallSiteInfo s = default) => s.Text; F()", "F()")]
    [InlineData("class C { public static string F() => new Labelled().Text; } C.F()", "new Labelled()")]
    public void A_call_site_describes_the_evaluated_call(string code, string expected) => Assert.Equal(expected, Code.Eval(code));

    [Fact]
    public async Task A_result_has_the_targets_that_it_has_in_compiled_code()
    {
        var printed = new List<string>();

        await Code.EvalAsync("void Print(string line) => printed.Add(line);" + TargetCases.Program);

        Assert.Equal(TargetCases.Expected, printed);
    }

    [Theory]
    [InlineData("Names()", "a=1 b=2")]
    [InlineData("var c = 3; var b = 4; Names()", "a=1 b=4 c=3")]
    [InlineData("var all = Names(); var later = 1; all", "a=1 b=2")]
    [InlineData("new[] { 7 }.Select(n => Names()).Single()", "a=1 b=2 n=7")]
    [InlineData("(from n in new[] { 7 } select Names()).Single()", "a=1 b=2 n=7")]
    [InlineData("Interlocked.Increment(ref a); Names()", "a=2 b=2")]
    [InlineData("Template.Fill(\"$a $counter\")", "1 1")]
    [InlineData("var c = 3; Code.Eval<int>(\"a + c + counter\").ToString()", "5")]
    public void A_frame_has_the_callers_variables_and_the_texts_own(string code, string expected)
    {
        Assert.Equal(expected, Run(1, 2));

        object Run(int a, int b) => counter > 0 ? Code.Eval(code) : null;
    }

    [Fact]
    public void The_manuals_example_fills_a_template()
    {
        // begin-snippet: scripting-callers
        var price = 4;
        var line = Code.Eval<string>("var count = 3; Template.Fill(\"$count at $price\")"); // "3 at 4"
        // end-snippet

        Assert.Equal("3 at 4", line);
    }

    [Fact]
    public void Magic_calls_and_hooks_write_to_variables_of_every_kind()
    {
        var a = 1;
        var hooks = new Hooks();
        hooks.On("step", (ref int a, ref int mine, ref int counter) => { (a, mine, counter) = (a + mine, mine + 1, 9); });

        var answers = Answers("var mine = 10;\nhooks.Run(\"step\")\nvar own = 0; Magic.Call((int mine, ref int own) => { own = mine * 2; });\nown");

        Assert.Equal(["22"], answers);
        Assert.Equal((11, 9), (a, counter));
    }

    [Theory]
    [InlineData("Span<int> a = [1]; Template.Fill(\"$a\", missing: \"?\")", "a ref struct")]
    [InlineData("foreach (var n in new[] { 1 }) Magic.Unpack(new Dictionary<string, object> { [\"n\"] = 2 });", "a foreach variable")]
    [InlineData("static string F() => Names(); Names() + F()", "(1,22): 'Names' takes its caller")]
    [InlineData("StackEnv.Set(\"x\", 1);", "evaluated code is no such run")]
    [InlineData("Self.Name()", "'Self.Name' needs the build step")]
    [InlineData("[Traced] void F() { } F();", "[Traced] needs the build step")]
    public void What_cannot_work_names_the_real_cause(string code, string cause)
    {
        var a = 1;
        Assert.Contains(cause, Assert.Throws<MagicException>(() => Code.Eval(code)).Message);
    }

    [Theory]
    [InlineData("Magic.Call((int Computed = 0) => { })", "'Computed' at ")]
    [InlineData("Magic.Call((int counted = 0) => { })", "'counted' at ")]
    [InlineData("counted + 1", "'counted' at ")]
    public void A_name_that_exists_but_cannot_be_reached_is_not_taken_as_absent(string code, string message) =>
        Assert.Contains(message, Assert.Throws<MagicException>(() => new Partial(3).Evaluate(code)).Message);

    [Fact]
    public void A_property_with_code_can_still_be_used_by_the_text() => Assert.Equal(4, new Partial(3).Evaluate("Computed"));

    [Fact]
    public void A_binding_that_needs_no_activation_works() =>
        Assert.Equal(2, Code.Eval("var depth = new DynamicVariable<int>(\"depth\", 1); using (depth.Let(2)) return depth.Value;"));

    private static string Names(Frame caller = default) =>
        string.Join(' ', caller.Variables.Where(variable => variable.Type == typeof(int)).Select(variable => $"{variable.Name}={variable.Value}"));

    private string Describe(int first = 0, int second = 0, CallSiteInfo site = default) =>
        $"{site.Text}|{site.Callee}|{string.Join(',', site.Arguments)}|{string.Join(',', site.Targets)}|{site.Consumer}";

    private sealed class Partial(int counted)
    {
        private readonly int start = counted;

        private int Computed => start + 1;

        public object Evaluate(string code) => Code.Eval(code);
    }

    private sealed class Labelled(CallSiteInfo site = default)
    {
        public string Text => site.Text;
    }
}
