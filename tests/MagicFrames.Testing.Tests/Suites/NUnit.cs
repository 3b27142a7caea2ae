global using NUnit.Framework;
global using RowAttribute = NUnit.Framework.TestCaseAttribute;
global using RowsAttribute = NUnit.Framework.TestAttribute;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;
using NUnit.Framework.Internal.Commands;

[assembly: Parallelizable(ParallelScope.Fixtures)]
[assembly: LevelOfParallelism(4)]

namespace Sample;

public sealed class ExtendedAttribute : NUnitAttribute, IWrapSetUpTearDown
{
    public bool Forgives { get; set; }

    public TestCommand Wrap(TestCommand command) => Forgives ? new Forgiving(command) : command;

    private sealed class Forgiving(TestCommand inner) : DelegatingTestCommand(inner)
    {
        public override TestResult Execute(TestExecutionContext context)
        {
            try
            {
                innerCommand.Execute(context);
            }
            catch (Exception)
            {
                // That is what it forgives.
            }

            context.CurrentResult = Test.MakeTestResult();
            context.CurrentResult.SetResult(ResultState.Success);
            return context.CurrentResult;
        }
    }
}

public sealed class Own
{
    private int attempts;
    private int failures;

    [Test]
    public void AssertionFails()
    {
        var order = Shop.OrderOf(2101);
        var limit = 7001;
        Assert.That(Shop.Twice(order.Total), Is.GreaterThan(limit));
    }

    [Test, Extended]
    public void ExtendedTestFails() => Shop.Share(79, 0);

    [Test, Extended]
    public void ExtendedAssertionFails()
    {
        var five = 5;
        Assert.That(Shop.Twice(five), Is.Zero);
    }

    [Test, Extended(Forgives = true)]
    public void ForgivenTestPasses() => Assert.That(Shop.Twice(1), Is.Zero);

    [Test]
    [Retry(2)]
    public void EveryAttemptFails() => Assert.That(++failures, Is.Zero);

    [Test]
    public void LambdaFails()
    {
        var seven = 7;
        Assert.That(() => seven, Is.Zero);
    }

    [Test]
    public void MultipleFails()
    {
        var (one, two, three) = (1, 2, 3);
        Assert.Multiple(() =>
        {
            Assert.That(Shop.Twice(one), Is.Zero);
            Assert.That(Shop.Twice(two), Is.EqualTo(4));
            Assert.That(Shop.Twice(three), Is.Zero);
        });
    }

    [Test]
    public void CaughtAssertionStillFails()
    {
        var four = 4;
        try
        {
            Assert.That(Shop.Twice(four), Is.Zero);
        }
        catch (AssertionException)
        {
            // NUnit has recorded the failure already.
        }
    }

    [Test]
    public void ThrowsPasses()
    {
        var error = Assert.Throws<DivideByZeroException>(() => Shop.Share(1, 0))!;
        Assert.That(error.Message, Is.EqualTo("Attempted to divide by zero."));
        Assert.That(error.Data, Is.Empty);
    }

    [Test]
    public void EarlyEndPasses()
    {
        var people = 1;
        Shop.Share(1, people);
        Assert.Pass();
    }

    [Test]
    [Retry(2)]
    public void SecondAttemptPasses() => Assert.That(++attempts, Is.EqualTo(2));

    [Test]
    public void SkipsItself() => Assert.Ignore($"Not with {Shop.Twice(1)}.");
}

public sealed class BadSetUp
{
    [SetUp]
    public async Task SetUp() => await Shop.ShareLater(33, 0);

    [Test]
    public void SetUpFails() => Verify.IsEven(0);
}

public sealed class BadCleanUp
{
    [TearDown]
    public void TearDown() => Shop.Share(35, 0);

    [Test]
    public void CleanUpFails() => Verify.IsEven(0);
}

public sealed class BadSharedSetUp
{
    [OneTimeSetUp]
    public void SetUp() => Shop.Share(34, 0);

    [Test]
    public void SharedSetUpFails() => Verify.IsEven(0);
}
