namespace MagicFrames.Snapshots;

/// <summary>
/// Limits what a storm of exceptions spends on copies. Each place that throws has a budget of its own, so that a loop
/// of expected failures does not use up the copy of the one failure that matters.
/// </summary>
internal static class CopyBudget
{
    // Places whose hashes meet share an account, which keeps the table small and free of locks.
    private static readonly Account[] Accounts = new Account[1024];

    public static int ValuesPerSecond { get; set; } = 50_000;

    public static bool HasRoom(int place)
    {
        ref var account = ref AccountOf(place);
        var now = Environment.TickCount64;
        if (now >= account.RenewsAt)
        {
            // Threads that race here may forget a charge or two, which does no harm.
            account.RenewsAt = now + 1000;
            account.Spent = 0;
        }

        return account.Spent < ValuesPerSecond;
    }

    public static void Charge(int place, int values) => Interlocked.Add(ref AccountOf(place).Spent, values);

    private static ref Account AccountOf(int place) => ref Accounts[(uint)HashCode.Combine(place) % Accounts.Length];

    private struct Account
    {
        public long RenewsAt;
        public long Spent;
    }
}
