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
