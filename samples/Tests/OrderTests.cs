namespace Tests;

/// <summary>Three tests that fail on purpose. Run them with <c>dotnet test samples/Tests</c>.</summary>
public sealed class OrderTests
{
    // begin-snippet: testing-assertion
    [Fact]
    public void LargeOrdersReachGold()
    {
        var order = new Order(2101, new Customer("Ann", null));
        var gold = 7001;

        Assert.True(Shop.Points(order.Total) > gold);
    }
    // end-snippet

    [Fact]
    public void LabelsNameTheCity()
    {
        var order = new Order(40, new Customer("Bo", null));

        Assert.EndsWith("Oslo", Shop.Label(order));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(12)]
    public void PointsComeInTens(int total) => Verify.IsRound(Shop.Points(total));
}
