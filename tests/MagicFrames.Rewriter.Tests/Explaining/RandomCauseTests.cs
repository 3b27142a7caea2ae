using System.Text;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests.Explaining;

/// <summary>No cause that is named may be wrong. <c>MAGICFRAMES_SEEDS=50</c> tries more programs.</summary>
public class RandomCauseTests(ITestOutputHelper output)
{
    private const int Expressions = 80;
    private const string Parameters = "Node a, Node b, Node c, int i, int j";

    /// <summary>Full optimization lets the JIT inline at once, as it would in a method that had become hot.</summary>
    private static readonly string[] Methods =
    [
        "public static int M#({0}) => {1};",
        "[MethodImpl(MethodImplOptions.AggressiveOptimization)] public static int M#({0}) {{ return {1}; }}",
        "[MethodImpl(MethodImplOptions.AggressiveOptimization)] public static int M#({0}) {{ try {{ j = {1}; return j; }} finally {{ Mend(a); Mend(b); }} }}",
        "public static int M#({0}) {{ Func<int> f = () => {1}; return f(); }}",
        "public static int M#({0}) => A#(a, b, c, i, j).GetAwaiter().GetResult(); static async Task<int> A#({0}) {{ await Task.CompletedTask; return {1}; }}",
        "public static int M#({0}) => I#(a, b, c, i, j).Last(); static IEnumerable<int> I#({0}) {{ yield return 0; yield return {1}; }}",
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cause_that_is_named_is_the_true_one(bool optimize)
    {
        var seeds = int.Parse(Environment.GetEnvironmentVariable("MAGICFRAMES_SEEDS") ?? "1");
        var outcomes = Enumerable.Range(0, seeds).SelectMany(seed => Run(optimize ? 2 * seed : (2 * seed) + 1, optimize)).ToArray();

        var wrong = outcomes.Where(outcome => !outcome.IsRight).DistinctBy(outcome => outcome.Code).ToArray();
        Assert.True(wrong.Length == 0, string.Join('\n', wrong.OrderBy(outcome => outcome.Code.Length).Take(10)));

        var own = outcomes.Where(outcome => outcome.Truth != "").ToArray();
        var exact = own.Count(outcome => outcome.Answer == outcome.Truth) / (double)own.Length;
        var none = own.Count(outcome => outcome.Answer == "") / (double)own.Length;
        output.WriteLine($"{own.Length} failures: {exact:P1} named alone, {1 - exact - none:P1} among others, {none:P1} with no answer.");
        output.WriteLine($"{outcomes.Length - own.Length} more came from code without capture, and got no answer.");
        Assert.True(exact > 0.65, $"Only {exact:P1} were named.");
        Assert.NotEqual(own.Length, outcomes.Length);
    }

    private static IEnumerable<Outcome> Run(int seed, bool optimize)
    {
        var generator = new RandomExpressions(seed);
        var expressions = Enumerable.Range(0, Expressions).Select(_ => generator.Next()).ToArray();
        var (methods, twins, calls) = (new StringBuilder(), new StringBuilder(), new StringBuilder());
        foreach (var (index, expression) in expressions.Index())
        {
            methods.AppendLine(string.Format(Methods[index % Methods.Length], Parameters, expression.Code).Replace("#", $"{index}"));
            twins.AppendLine($"public static int M{index}({Parameters}) => {expression.Twin};");
            calls.AppendLine($"Runner.Compare({index}, Real.M{index}, Twins.M{index});");
        }

        var program = $$"""
            #nullable disable
            using System.Runtime.CompilerServices;
            using static Calls;
            using static Twin;
            {{calls}}
            static class Real { {{methods}} }
            [CaptureLocals(false)] static class Twins { {{twins}} }
            [CaptureLocals(false)]
            static class Runner
            {
                static readonly Random Seeds = new({{seed}});

                public static void Compare(int index, Func<Node, Node, Node, int, int, int> real, Func<Node, Node, Node, int, int, int> twin)
                {
                    for (var round = 0; round < 15; round++)
                    {
                        var world = Seeds.Next();
                        var (thrown, truth) = (Run(real, world), Run(twin, world));
                        if (thrown is null != truth is null) throw new InvalidProgramException($"Twin {index} differs.", thrown ?? truth);
                        if (thrown is not null) Print($"{index}\t{((Truth)truth).Message}\t{thrown.Explain()}");
                    }
                }

                static Exception Run(Func<Node, Node, Node, int, int, int> method, int world)
                {
                    var random = new Random(world);
                    var (a, b) = (Node.Make(random, 3), Node.Make(random, 3));
                    try { method(a, b, random.Next(2) == 0 ? a : b?.Next, random.Next(3), random.Next(3)); return null; }
                    catch (Exception e) { return e; }
                }
            }
            {{RandomExpressions.Support}}
            """;
        return new Sandbox(program, new RewriteOptions(CaptureLocals: true), optimize).Run()
            .Select(line => line.Split('\t'))
            .Select(cells => new Outcome(seed, expressions[int.Parse(cells[0])].Code, cells[1], cells[2]));
    }

    /// <summary>An empty truth stands for an exception from code without capture, and an empty answer for none.</summary>
    private sealed record Outcome(int Seed, string Code, string Truth, string Answer)
    {
        public bool IsRight => Answer == "" || Answer == Truth || Alternatives().Contains(Truth);

        private IEnumerable<string> Alternatives()
        {
            var ending = Answer.EndsWith(" was 0", StringComparison.Ordinal) ? " was 0" : " was null";
            return Answer.EndsWith(ending, StringComparison.Ordinal) ? Answer[..^ending.Length].Split(" or ").Select(part => part + ending) : [];
        }
    }
}
