namespace Tests;

internal sealed record Address(string City);

internal sealed record Customer(string Name, Address? Address);

internal sealed record Order(int Total, Customer Customer);

/// <summary>The code under test. It forgets that a customer who collects an order has no address.</summary>
internal static class Shop
{
    public static int Points(int total) => total * 2;

    public static string Label(Order order)
    {
        var name = order.Customer.Name;
        return $"{name}, {order.Customer.Address!.City}";
    }
}
