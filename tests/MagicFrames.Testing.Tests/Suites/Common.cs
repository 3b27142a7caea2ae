// The cases that every framework has. Each framework's own file says what [Test], [Rows] and [Row] are.
using AwesomeAssertions;
using AwesomeAssertions.Execution;
using Shouldly;

namespace Sample;

#if MSTEST
[TestClass]
#endif
public sealed class Common
{
    [Test]
    public void CodeUnderTestThrows()
    {
        var order = Shop.OrderOf(2101);
        Shop.Label(order);
    }

    [Test]
    public async Task AsyncTestThrows()
    {
        var amount = 77;
        await Shop.ShareLater(amount, 0);
    }

    [Test]
    public Task ReturnedTaskFails() => Shop.ShareLater(78, 0);

    [Rows]
    [Row(11)]
    [Row(12)]
    [Row(13)]
    public void RowFails(int number) => Verify.IsEven(number + 100);

    [Test]
    public void SecretIsCompared()
    {
        var password = string.Concat("hun", "ter2");
        Verify.IsEven(password.Trim().Length);
    }

    [Test]
    public void ShouldlyFails()
    {
        var order = Shop.OrderOf(2101);
        var limit = 7001;
        Shop.Twice(order.Total).ShouldBeGreaterThan(limit);
    }

    [Test]
    public void AwesomeFails()
    {
        var order = Shop.OrderOf(2101);
        var limit = 7001;
        Shop.Twice(order.Total).Should().BeGreaterThan(limit);
    }

    [Test]
    public void AwesomeScopeFails()
    {
        var (one, two, three) = (1, 2, 3);
        using (new AssertionScope())
        {
            Shop.Twice(one).Should().Be(0);
            Shop.Twice(two).Should().Be(4);
            Shop.Twice(three).Should().Be(0);
        }
    }

    [Test]
    public void CatchingAnotherTestPasses()
    {
        var error = Should.Throw<NullReferenceException>(CodeUnderTestThrows);
        error.Message.ShouldBe("Object reference not set to an instance of an object.");
        error.StackTrace.ShouldStartWith("   at Sample.Shop.Label");
    }

    [Test]
    public void EarlierFailureWasCaught()
    {
        var odd = 5;
        Should.Throw<InvalidOperationException>(() => Verify.IsEven(odd + 2));
        Verify.IsEven(odd + 4);
    }
}

/// <summary>Its two subclasses fail at the same moment, in the same method and with the same message.</summary>
public abstract class Parallel
{
    private static readonly TaskCompletionSource[] Arrivals = [new(), new()];

    protected abstract int Side { get; }

    [Test]
    public async Task BothFailAtOnce()
    {
        var own = 1001 + (1000 * Side);
        Verify.IsEven(own + await Meet(Side));
    }

    private static async Task<int> Meet(int side)
    {
        Arrivals[side].SetResult();
        await Arrivals[1 - side].Task.WaitAsync(TimeSpan.FromMinutes(2));
        return 0;
    }
}

#if MSTEST
[TestClass]
#elif TUNIT
[InheritsTests]
#endif
public sealed class Left : Parallel
{
    protected override int Side => 0;
}

#if MSTEST
[TestClass]
#elif TUNIT
[InheritsTests]
#endif
public sealed class Right : Parallel
{
    protected override int Side => 1;
}

#if MSTEST
[TestClass]
#endif
public sealed class BadConstructor
{
    public BadConstructor()
    {
        var amount = 31;
        Shop.Share(amount, 0);
    }

    [Test]
    public void ConstructorFails() => Verify.IsEven(0);
}

#if MSTEST
[TestClass]
#endif
public sealed class BadField
{
    private readonly int share = Shop.Share(32, 0);

    [Test]
    public void FieldInitializerFails() => Verify.IsEven(share);
}

#if MSTEST
[TestClass]
#endif
public sealed class BadStaticConstructor
{
    static BadStaticConstructor() => Shop.Share(36, 0);

    [Test]
    public void StaticConstructorFails() => Verify.IsEven(0);
}
