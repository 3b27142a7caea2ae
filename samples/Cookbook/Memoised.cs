using System.Collections.Concurrent;
using MagicFrames;

namespace Cookbook;

internal static class Memoised
{
    public static void Show()
    {
        // begin-snippet: cookbook-memoised
        Func<int, long> fibonacci = n =>
        {
            var cache = Self.Static(() => new ConcurrentDictionary<int, long>());
            if (!cache.TryGetValue(n, out var result))
            {
                result = n < 2 ? n : Self.Call<long>(n - 1) + Self.Call<long>(n - 2);
                cache[n] = result;
            }

            return result;
        };
        Console.WriteLine(fibonacci(90));   // 2880067194370816120
        // end-snippet
    }
}
