public static class Orders
{
    public static async Task<int> Run()
    {
        int[] prices = [3, 4, 0];
        var total = prices
            .Where(price =>
            {
                return price > 0;
            })
            .Sum(price => 12 / price);
        if (total > 100)
        {
            total = Discounts(prices).Select(price => total / price).Max();
            Refund(total);
        }

        await Task.Yield();
        try
        {
            total /= prices[2];
            total++;
        }
        catch (DivideByZeroException)
        {
            total += Discounts(prices).First();
        }

        return total;
    }

    private static IEnumerable<int> Discounts(int[] prices)
    {
        foreach (var price in prices)
        {
            yield return 12 / price;
        }

        Refund(prices[0]);
    }

    private static void Refund(int amount) => Console.WriteLine(100 / amount);
}
