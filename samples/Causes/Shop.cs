namespace Causes;

internal sealed record Address(string City);

internal sealed record Customer(string Name, Address? Address);

internal sealed record Order(Customer Customer);

internal sealed record Line(decimal Price, int Quantity);

/// <summary>Each method has a bug of another kind.</summary>
internal static class Shop
{
    private static readonly List<Customer> Customers = [];

    // begin-snippet: cause-label
    public static string Label(Order order, Customer payer)
    {
        return payer.Address!.City + order.Customer.Address!.City;
    }
    // end-snippet

    public static string Greet(string name) => Find(name)!.Name;

    public static string Introduce() => First()!.Name + Second()!.Name;

    public static int Total(int[] prices, int[] counts, int i) => prices[i] * counts[i];

    public static int Tax(Dictionary<string, int> rates, string country) => rates[country];

    public static decimal UnitPrice(Line line) => line.Price / line.Quantity;

    public static int Add(object first, object second) => (int)first + (int)second;

    public static int Quota(Dictionary<string, int> quotas, string apiKey) => quotas[apiKey];

    private static Customer? Find(string name) => Customers.Find(customer => customer.Name == name);

    private static Customer? First() => Customers.FirstOrDefault();

    private static Customer? Second() => Customers.Skip(1).FirstOrDefault();
}
