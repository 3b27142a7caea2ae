global using Microsoft.VisualStudio.TestTools.UnitTesting;
global using RowAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.DataRowAttribute;
global using RowsAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.TestMethodAttribute;
global using TestAttribute = Microsoft.VisualStudio.TestTools.UnitTesting.TestMethodAttribute;

#pragma warning disable MSTESTEXP // Assert.Scope is still experimental.

[assembly: Parallelize(Workers = 4, Scope = ExecutionScope.ClassLevel)]

namespace Sample;

public sealed class ExtendedAttribute : TestMethodAttribute;

[TestClass]
public sealed class Own
{
    [TestMethod]
    public void AssertionFails()
    {
        var order = Shop.OrderOf(2101);
        var limit = 7001;
        Assert.IsTrue(Shop.Twice(order.Total) > limit);
    }

    [Extended]
    public void ExtendedTestFails() => Shop.Share(79, 0);

    [Extended]
    public void ExtendedAssertionFails()
    {
        var five = 5;
        Assert.AreEqual(0, Shop.Twice(five));
    }

    [TestMethod]
    public void SkipsItself() => Assert.Inconclusive($"Not with {Shop.Twice(1)}.");

#if MSTEST3
    [TestMethod]
    [ExpectedException(typeof(DivideByZeroException))]
    public void ExpectedExceptionPasses() => Shop.Share(1, 0);
#else
    private static int attempts;
    private static int failures;

    [TestMethod]
    [Retry(1)]
    public void EveryAttemptFails() => Assert.AreEqual(0, ++failures);

    [TestMethod]
    public void TreeFails()
    {
        var six = 6;
        Assert.That(() => Shop.Twice(six) < six);
    }

    [TestMethod]
    public void MultipleFails()
    {
        var (one, two, three) = (1, 2, 3);
        using (Assert.Scope())
        {
            Assert.AreEqual(0, Shop.Twice(one));
            Assert.AreEqual(4, Shop.Twice(two));
            Assert.AreEqual(0, Shop.Twice(three));
        }
    }

    [TestMethod]
    public void ThrowsPasses()
    {
        var error = Assert.ThrowsExactly<DivideByZeroException>(() => Shop.Share(1, 0));
        Assert.AreEqual("Attempted to divide by zero.", error.Message);
        Assert.IsEmpty(error.Data);
    }

    [TestMethod]
    [Retry(1)]
    public void SecondAttemptPasses() => Assert.AreEqual(2, ++attempts);
#endif
}

[TestClass]
public sealed class BadSetUp
{
    [TestInitialize]
    public async Task SetUp() => await Shop.ShareLater(33, 0);

    [TestMethod]
    public void SetUpFails() => Verify.IsEven(0);
}

[TestClass]
public sealed class BadCleanUp
{
    [TestCleanup]
    public void CleanUp() => Shop.Share(35, 0);

    [TestMethod]
    public void CleanUpFails() => Verify.IsEven(0);
}

[TestClass]
public sealed class BadSharedSetUp
{
    [ClassInitialize]
    public static void SetUp(TestContext _) => Shop.Share(34, 0);

    [TestMethod]
    public void SharedSetUpFails() => Verify.IsEven(0);
}
