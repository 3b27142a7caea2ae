namespace MagicFrames.Rewriter.Language;

internal static class Caches
{
    /// <summary>The value under a key, which is made and kept if there is none yet.</summary>
    public static TValue GetOrMake<TKey, TValue>(this Dictionary<TKey, TValue> cache, TKey key, Func<TValue> make)
        where TKey : notnull
    {
        if (!cache.TryGetValue(key, out var value))
        {
            value = make();
            cache[key] = value;
        }

        return value;
    }
}
