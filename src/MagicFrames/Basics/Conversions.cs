using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace MagicFrames.Basics;

/// <summary>C#'s built-in implicit conversions: numeric widening, nullable, reference and boxing.</summary>
internal static class Conversions
{
    private static readonly Type[] Reals = [typeof(float), typeof(double), typeof(decimal)];

    private static readonly Dictionary<Type, Type[]> Widenings = new()
    {
        [typeof(sbyte)] = [typeof(short), typeof(int), typeof(long), typeof(nint), .. Reals],
        [typeof(byte)] =
        [
            typeof(short),
            typeof(ushort),
            typeof(int),
            typeof(uint),
            typeof(long),
            typeof(ulong),
            typeof(nint),
            typeof(nuint),
            .. Reals,
        ],
        [typeof(short)] = [typeof(int), typeof(long), typeof(nint), .. Reals],
        [typeof(ushort)] =
        [
            typeof(int),
            typeof(uint),
            typeof(long),
            typeof(ulong),
            typeof(nint),
            typeof(nuint),
            .. Reals,
        ],
        [typeof(char)] =
        [
            typeof(ushort),
            typeof(int),
            typeof(uint),
            typeof(long),
            typeof(ulong),
            typeof(nint),
            typeof(nuint),
            .. Reals,
        ],
        [typeof(int)] = [typeof(long), typeof(nint), .. Reals],
        [typeof(uint)] = [typeof(long), typeof(ulong), typeof(nuint), .. Reals],
        [typeof(nint)] = [typeof(long), .. Reals],
        [typeof(nuint)] = [typeof(ulong), .. Reals],
        [typeof(long)] = Reals,
        [typeof(ulong)] = Reals,
        [typeof(float)] = [typeof(double)],
    };

    /// <summary>Whether every value of one type converts to the other.</summary>
    public static bool Exists(Type from, Type to)
    {
        var (plainFrom, plainTo) = (Nullable.GetUnderlyingType(from), Nullable.GetUnderlyingType(to));
        if (plainFrom is not null && plainTo is null && to.IsValueType)
        {
            return false;
        }

        (plainFrom, plainTo) = (plainFrom ?? from, plainTo ?? to);
        return plainTo.IsAssignableFrom(plainFrom) || Widens(plainFrom, plainTo);
    }

    public static bool TryConvert<T>(object? value, [MaybeNullWhen(false)] out T result)
    {
        if (value is T same)
        {
            result = same;
            return true;
        }

        var converts = TryConvert(value, typeof(T), out var converted);
        result = converts ? (T)converted! : default;
        return converts;
    }

    public static bool TryConvert(object? value, Type to, out object? result)
    {
        result = value;
        var plain = Nullable.GetUnderlyingType(to);
        if (value is null)
        {
            return !to.IsValueType || plain is not null;
        }

        plain ??= to;
        if (plain.IsInstanceOfType(value))
        {
            return true;
        }

        var widens = Widens(value.GetType(), plain);
        result = widens ? Widen(value, plain) : null;
        return widens;
    }

    private static bool Widens(Type from, Type to) =>
        Widenings.TryGetValue(from, out var targets) && Array.IndexOf(targets, to) >= 0;

    private static object Widen(object value, Type to)
    {
        // Convert knows neither the native integers nor char to a real.
        var number = value switch
        {
            char character => (ushort)character,
            nint native => (long)native,
            nuint native => (ulong)native,
            _ => value,
        };
        var culture = CultureInfo.InvariantCulture;
        return to == typeof(nint) ? (nint)Convert.ToInt64(number, culture)
            : to == typeof(nuint) ? (nuint)Convert.ToUInt64(number, culture)
            : Convert.ChangeType(number, to, culture);
    }
}
