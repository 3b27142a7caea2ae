using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace MagicFrames.Basics;

/// <summary>C#'s built-in implicit conversions: numeric widening, nullable, reference and boxing.</summary>
internal static class Conversions
{
    private static readonly Type[] Reals = [typeof(float), typeof(double), typeof(decimal)];
    private static readonly Type[] WiderThanInt = [typeof(long), typeof(nint), .. Reals];
    private static readonly Type[] WiderThanShort = [typeof(int), .. WiderThanInt];
    private static readonly Type[] WiderThanUInt = [typeof(long), typeof(ulong), typeof(nuint), .. Reals];
    private static readonly Type[] WiderThanUShort = [typeof(int), typeof(uint), typeof(nint), .. WiderThanUInt];

    private static readonly Dictionary<Type, Type[]> Widenings = new()
    {
        [typeof(sbyte)] = [typeof(short), .. WiderThanShort],
        [typeof(byte)] = [typeof(short), typeof(ushort), .. WiderThanUShort],
        [typeof(short)] = WiderThanShort,
        [typeof(ushort)] = WiderThanUShort,
        [typeof(char)] = [typeof(ushort), .. WiderThanUShort],
        [typeof(int)] = WiderThanInt,
        [typeof(uint)] = WiderThanUInt,
        [typeof(nint)] = [typeof(long), .. Reals],
        [typeof(nuint)] = [typeof(ulong), .. Reals],
        [typeof(long)] = Reals,
        [typeof(ulong)] = Reals,
        [typeof(float)] = [typeof(double)],
    };

    /// <summary>Whether every value of one type converts to the other.</summary>
    public static bool Exists(Type from, Type to)
    {
        var plainFrom = Nullable.GetUnderlyingType(from) ?? from;
        var plainTo = Nullable.GetUnderlyingType(to) ?? to;
        var isFromNullable = plainFrom != from;
        var acceptsNull = plainTo != to || !to.IsValueType;
        if (isFromNullable && !acceptsNull)
        {
            return false;
        }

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
        if (to == typeof(nint))
        {
            return (nint)Convert.ToInt64(number, culture);
        }

        if (to == typeof(nuint))
        {
            return (nuint)Convert.ToUInt64(number, culture);
        }

        return Convert.ChangeType(number, to, culture);
    }
}
