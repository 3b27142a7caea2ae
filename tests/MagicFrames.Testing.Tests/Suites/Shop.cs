namespace Sample;

internal sealed record Address(string City);

internal sealed record Customer(string Name, Address? Address);

internal sealed record Order(int Total, Customer Customer);

/// <summary>The code under test.</summary>
internal static class Shop
{
    public static Order OrderOf(int total) => new(total, new Customer("Ann", null));

    public static int Twice(int number) => number * 2;

    public static string Label(Order order)
    {
        var prefix = "To ";
        return prefix + order.Customer.Address!.City;
    }

    public static int Share(int amount, int people) => amount / people;

    public static async Task<int> ShareLater(int amount, int people)
    {
        await Task.Delay(1);
        return amount / people;
    }
}

internal static class Verify
{
    [MagicFrames.Assertion]
    public static void IsEven(int number)
    {
        if (number % 2 != 0)
        {
            throw new InvalidOperationException("It is odd.");
        }
    }
}
