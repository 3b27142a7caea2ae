using System.Globalization;
using MagicFrames.Shared;

namespace MagicFrames.Explaining;

/// <summary>
/// Repeats C#'s built-in operators on integers, decimals, flags and strings. Null means "not worked out".
/// </summary>
internal static class Arithmetic
{
    /// <summary>No product of two numbers below this overflows a <see cref="decimal"/>.</summary>
    private const decimal SafeFactor = 1e14m;

    /// <summary>Any integer, character, enum or decimal, exactly.</summary>
    public static decimal? NumberIn(object? value) =>
        value switch
        {
            char letter => letter,
            nint number => (long)number,
            nuint number => (ulong)number,
            EnumNumber constant => constant.Number,
            sbyte or byte or short or ushort or int or uint or long or ulong or decimal or Enum => (
                (IConvertible)value
            ).ToDecimal(CultureInfo.InvariantCulture),
            _ => null,
        };

    public static bool IsZero(object? value) => NumberIn(value) == 0;

    public static object? Convert(object value, TypeCode type) =>
        NumberIn(value) is { } number ? Wrap(number, type) : null;

    public static object? Apply(CauseOperator kind, TypeCode type, object? left, object? right)
    {
        if (NumberIn(left) is { } first && NumberIn(right) is { } second)
        {
            return kind >= CauseOperator.Equal ? Compare(kind, first, second) : Calculate(kind, type, first, second);
        }

        return (kind, left, right) switch
        {
            (CauseOperator.And, bool one, bool other) => one & other,
            (CauseOperator.Or, bool one, bool other) => one | other,
            (CauseOperator.Equal, bool or string, bool or string) => left.Equals(right),
            (CauseOperator.Equal, null, _) or (CauseOperator.Equal, _, null) => left == right,
            (_, null, _) or (_, _, null) when kind > CauseOperator.Equal => false,
            _ => null,
        };
    }

    private static bool Compare(CauseOperator kind, decimal left, decimal right) =>
        kind switch
        {
            CauseOperator.Less => left < right,
            CauseOperator.LessOrEqual => left <= right,
            CauseOperator.Greater => left > right,
            CauseOperator.GreaterOrEqual => left >= right,
            _ => left == right,
        };

    private static object? Calculate(CauseOperator kind, TypeCode type, decimal left, decimal right)
    {
        if (Math.Abs(left) >= SafeFactor || Math.Abs(right) >= SafeFactor)
        {
            return null;
        }

        var divides = right != 0 && type != TypeCode.Decimal;
        decimal? result = kind switch
        {
            CauseOperator.Add => left + right,
            CauseOperator.Subtract => left - right,
            CauseOperator.Multiply => left * right,
            CauseOperator.Divide when divides => (long)left / (long)right,
            CauseOperator.Remainder when divides => (long)left % (long)right,
            CauseOperator.And => (long)left & (long)right,
            CauseOperator.Or => (long)left | (long)right,
            _ => null,
        };
        return result is { } number ? Wrap(number, type) : null;
    }

    /// <summary>As an unchecked conversion. A checked one would have thrown an exception of another type.</summary>
    private static object? Wrap(decimal number, TypeCode type)
    {
        var whole = (Int128)number;
        return type switch
        {
            TypeCode.Char => (char)whole,
            TypeCode.SByte => (sbyte)whole,
            TypeCode.Byte => (byte)whole,
            TypeCode.Int16 => (short)whole,
            TypeCode.UInt16 => (ushort)whole,
            TypeCode.Int32 => (int)whole,
            TypeCode.UInt32 => (uint)whole,
            TypeCode.Int64 => (long)whole,
            TypeCode.UInt64 => (ulong)whole,
            TypeCode.Decimal => number,
            _ => null,
        };
    }
}
