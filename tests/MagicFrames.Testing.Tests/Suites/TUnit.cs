global using RowAttribute = TUnit.Core.ArgumentsAttribute;
global using RowsAttribute = TUnit.Core.TestAttribute;

namespace Sample;

public sealed class ExtendedAttribute() : RetryAttribute(1);

public sealed class Own
{
    private static int attempts;
    private static int failures;

    [Test]
    [Retry(1)]
    public async Task EveryAttemptFails() => await Assert.That(++failures).IsEqualTo(0);

    [Test, Extended]
    public void ExtendedTestFails() => Shop.Share(79, 0);

    [Test, Extended]
    public async Task ExtendedAssertionFails()
    {
        var five = 5;
        await Assert.That(Shop.Twice(five)).IsEqualTo(0);
    }

    [Test]
    public async Task AssertionFails()
    {
        var order = Shop.OrderOf(2101);
        var limit = 7001;
        await Assert.That(Shop.Twice(order.Total)).IsGreaterThan(limit);
    }

    [Test]
    public async Task MultipleFails()
    {
        var (one, two, three) = (1, 2, 3);
        using (Assert.Multiple())
        {
            await Assert.That(Shop.Twice(one)).IsEqualTo(0);
            await Assert.That(Shop.Twice(two)).IsEqualTo(4);
            await Assert.That(Shop.Twice(three)).IsEqualTo(0);
        }
    }

    [Test]
    public async Task ThrowsPasses()
    {
        var error = Assert.Throws<DivideByZeroException>(() => Shop.Share(1, 0));
        await Assert.That(error.Message).IsEqualTo("Attempted to divide by zero.");
        await Assert.That(error.Data.Count).IsEqualTo(0);
    }

    [Test]
    [Retry(1)]
    public async Task SecondAttemptPasses() => await Assert.That(++attempts).IsEqualTo(2);

    [Test]
    public void SkipsItself() => Skip.Test($"Not with {Shop.Twice(1)}.");
}

public sealed class BadSetUp
{
    [Before(HookType.Test)]
    public async Task SetUp() => await Shop.ShareLater(33, 0);

    [Test]
    public void SetUpFails() => Verify.IsEven(0);
}

public sealed class BadCleanUp
{
    [After(HookType.Test)]
    public void CleanUp() => Shop.Share(35, 0);

    [Test]
    public void CleanUpFails() => Verify.IsEven(0);
}

public sealed class BadSharedSetUp
{
    [Before(HookType.Class)]
    public static void SetUp() => Shop.Share(34, 0);

    [Test]
    public void SharedSetUpFails() => Verify.IsEven(0);
}
