namespace Crash;

/// <summary>A nightly job with a bug that only one account in thousands meets.</summary>
internal sealed class BillingRun(string database)
{
    public async Task<decimal> ChargeAllAsync(Queue<Account> due)
    {
        Console.WriteLine($"Charging the accounts on {database.Split(';')[0]}");
        var total = 0m;
        while (due.TryDequeue(out var account))
        {
            await Task.Yield();
            total += WithTax(account);
        }

        return total;
    }

    private static decimal WithTax(Account account)
    {
        var isAbroad = account.Payer.Address.Country != account.Owner.Address.Country;
        return isAbroad ? account.Fee : account.Fee * 1.19m;
    }
}
