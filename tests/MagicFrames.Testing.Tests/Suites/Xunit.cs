global using RowAttribute = Xunit.InlineDataAttribute;
global using RowsAttribute = Xunit.TheoryAttribute;
global using TestAttribute = Xunit.FactAttribute;
using Xunit;
#if XUNIT2
using Lifetime = System.Threading.Tasks.Task;
#else
using Lifetime = System.Threading.Tasks.ValueTask;
#endif

namespace Sample;

public sealed class ExtendedAttribute : FactAttribute;

public sealed class Own
{
    [Fact]
    public void AssertionFails()
    {
        var order = Shop.OrderOf(2101);
        var limit = 7001;
        Assert.True(Shop.Twice(order.Total) > limit);
    }

    [Extended]
    public void ExtendedTestFails() => Shop.Share(79, 0);

    [Extended]
    public void ExtendedAssertionFails()
    {
        var five = 5;
        Assert.Equal(0, Shop.Twice(five));
    }

#if TAXES
    [Fact]
    public void OtherProjectThrows() => Taxes.RateOf("de");
#endif

#if !NO_MULTIPLE
    [Fact]
    public void MultipleFails()
    {
        var (one, two, three) = (1, 2, 3);
        Assert.Multiple(
            () => Assert.Equal(0, Shop.Twice(one)),
            () => Assert.Equal(4, Shop.Twice(two)),
            () => Assert.Equal(0, Shop.Twice(three)));
    }
#endif

    [Fact]
    public void ThrowsPasses()
    {
        var error = Assert.Throws<DivideByZeroException>(() => Shop.Share(1, 0));
        Assert.Equal("Attempted to divide by zero.", error.Message);
        Assert.Empty(error.Data);
    }

#if !XUNIT2
    [Fact]
    public void SkipsItself() => Assert.Skip($"Not with {Shop.Twice(1)}.");

    [Fact(SkipExceptions = [typeof(DivideByZeroException)])]
    public void ExceptionSkipsIt() => Shop.Share(1, 0);
#endif
}

public sealed class BadSetUp : IAsyncLifetime
{
    public async Lifetime InitializeAsync() => await Shop.ShareLater(33, 0);

    public Lifetime DisposeAsync() => Lifetime.CompletedTask;

    [Fact]
    public void SetUpFails() => Verify.IsEven(0);
}

public sealed class BadCleanUp : IDisposable
{
    public void Dispose() => Shop.Share(35, 0);

    [Fact]
    public void CleanUpFails() => Verify.IsEven(0);
}

public sealed class Database
{
    public Database() => Shop.Share(34, 0);
}

public sealed class BadSharedSetUp : IClassFixture<Database>
{
    [Fact]
    public void SharedSetUpFails() => Verify.IsEven(0);
}
