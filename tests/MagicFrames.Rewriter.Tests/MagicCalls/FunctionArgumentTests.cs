namespace MagicFrames.Rewriter.Tests;

public class FunctionArgumentTests
{
    [Theory]
    [InlineData("hooks.On(\"e\", epoch => Print(epoch));", "Give the parameter its type, as in '(Type epoch) => ...'")]
    [InlineData("var n = 1.5; hooks?.On(hook: (n, m) => { }, name: \"e\");", "'(double n, Type m) => ...'")]
    [InlineData("hooks.Around(\"e\", next => next());", "Give the parameter its type")]
    [InlineData("var n = 1; Magic.Call((ref n) => { n++; });", "'(ref int n) => ...'")]
    [InlineData("var n = 1; Print(Magic.Call<int>(n => n));", "'(int n) => ...'")]
    [InlineData("Functions.Inject<Action>(n => { }, new { n = 1 });", "Give the parameter its type")]
    [InlineData("hooks.On(\"e\", (int n) => null);", "Give it a return type")]
    [InlineData("hooks.On(\"e\", (int n) => n > 1 ? (stop: true, why: 1) : null);", "Give it a return type")]
    [InlineData("hooks.On(\"e\", delegate { });", "Give it a parameter list")]
    [InlineData("hooks.On(\"e\", Console.WriteLine);", "'WriteLine' has several overloads")]
    public void A_function_without_a_signature_is_told_what_to_write(string source, string advice) =>
        Assert.Contains(advice, Sandbox.Refuses("var hooks = new Hooks(); " + source, "MF0015"));

    [Fact]
    public void A_function_whose_signature_the_compiler_knows_is_left_alone() => Sandbox.Prints("""
        var hooks = new Hooks();
        hooks.On("e", (Action<int>)(n => Print(n)));
        hooks.On("e", Methods.Show);
        hooks.On("e", string? (int n) => null);
        var n = 1;
        hooks.Run("e");
        Methods.On("e", m => Print(m));
        static class Methods
        {
            public static void Show(int n) => Print(n + 1);
            public static void Show<T>(T n, T m) { }
            public static void On(string name, Action<int> action) => action(3);
        }
        """, "1", "2", "3");

    [Fact]
    public void Another_error_in_the_function_is_left_to_the_compiler() =>
        Assert.Empty(new Sandbox("new Hooks().On(\"e\", (int n) => Math.Abs(\"text\"));").Diagnostics);
}
