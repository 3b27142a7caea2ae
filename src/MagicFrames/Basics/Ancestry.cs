namespace MagicFrames.Basics;

internal static class Ancestry
{
    /// <summary>A type, and then each of its base types up to <see cref="object"/>.</summary>
    public static IEnumerable<Type> SelfAndBases(this Type type)
    {
        for (var each = type; each is not null; each = each.BaseType)
        {
            yield return each;
        }
    }
}
