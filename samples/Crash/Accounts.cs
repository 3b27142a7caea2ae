namespace Crash;

internal sealed record Address(string Country);

internal sealed record Customer(string Name, Address Address);

internal sealed record Account(int Id, decimal Fee, Customer Payer, Customer Owner, string CardToken);

internal static class Accounts
{
    /// <summary>A night's accounts. The last was imported from an old system that did not ask for an address.</summary>
    public static Queue<Account> Due() => new(Enumerable.Range(1000, 5000).Select(id =>
    {
        var payer = new Customer("Bo", new Address("NO"));
        var owner = new Customer("Ann", id == 5999 ? null! : new Address("DE"));
        return new Account(id, 29 + (id % 3 * 10), payer, owner, $"tok_{id:x}");
    }));
}
