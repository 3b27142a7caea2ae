namespace Sample;

public static class Taxes
{
    public static int RateOf(string country)
    {
        var rates = new Dictionary<string, int> { ["no"] = 25 };
        return rates[country];
    }
}
