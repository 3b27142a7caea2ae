namespace MagicFrames.Scripting.Tests.Running;

public class CapturedVariableTests
{
    [Fact]
    public void Evaluated_code_and_a_closure_see_each_others_writes()
    {
        var total = 0;
        Func<int> addOne = () => ++total;

        var seen = Code.Eval<string>("addOne(); total += 10; var inClosure = addOne(); $\"{inClosure} {total}\"");

        Assert.Equal(("12 12", 12), (seen, total));
    }

    [Fact]
    public void A_reference_to_a_captured_variable_is_the_variable_itself()
    {
        var total = 0;
        Func<int> addOne = () => ++total;

        var seen = Code.Eval<int>("System.Threading.Interlocked.Add(ref total, 10); addOne()");

        Assert.Equal((11, 11), (seen, total));
    }

    [Theory]
    [InlineData(0)]
    public void So_it_is_for_a_parameter_a_struct_and_what_a_local_function_captures(int count)
    {
        var pair = (A: 0, B: 0);
        int Add() => ++count + ++pair.A;
        Func<int> add = Add;

        var seen = Code.Eval<int>("count = 10; pair.A = 100; var sum = add(); pair.B = pair.A; sum + count");

        Assert.Equal((123, 11, (101, 101)), (seen, count, pair));
    }

    [Fact]
    public void So_it_is_for_code_that_is_evaluated_inside_the_closure()
    {
        var total = 0;
        Func<int> addOne = () => ++total;
        Func<int> evaluate = () => Code.Eval<int>("total = 10; addOne(); total") + addOne() + total;

        Assert.Equal((35, 12), (evaluate(), total));
    }

    [Fact]
    public async Task No_update_is_lost_between_evaluated_code_and_a_closure_on_another_thread()
    {
        var gate = new object();
        var total = 0;
        Action count = () => Parallel.For(0, 1000, _ => { lock (gate) { total++; } });

        await Code.EvalAsync("""
            var other = System.Threading.Tasks.Task.Run(count);
            for (var i = 0; i < 1000; i++) { lock (gate) { total++; } }
            await other;
            """);

        Assert.Equal(2000, total);
    }

    [Fact]
    public void So_it_is_at_the_prompt()
    {
        var total = 0;
        Func<int> addOne = () => ++total;

        Assert.Equal(["11", "12", "12"], Prompting.Transcript.Answers("total = 10; addOne()\naddOne()\ntotal"));
        Assert.Equal(12, total);
    }

    [Fact]
    public void A_lambda_that_outlives_the_call_reads_the_captured_variable_and_cannot_set_it()
    {
        var total = 0;
        Action addOne = () => total++;
        var read = Code.Eval<Func<int>>("() => total");
        var write = Code.Eval<Action>("() => total = 100");

        addOne();

        Assert.Contains("has returned", Assert.Throws<MagicException>(write).Message);
        Assert.Equal((1, 1), (read(), total));
    }
}
