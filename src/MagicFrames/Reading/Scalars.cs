using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using MagicFrames.Basics;

namespace MagicFrames.Reading;

/// <summary>The short, culture-invariant text of values that have no parts to show.</summary>
internal static class Scalars
{
    /// <summary>
    /// Types whose <c>ToString</c> is cheap and calls no user code, so long as the value is of exactly that type.
    /// </summary>
    private static readonly HashSet<string> Printable =
    [
        "System.Decimal",
        "System.Half",
        "System.Int128",
        "System.UInt128",
        "System.Guid",
        "System.TimeSpan",
        "System.Version",
        "System.Index",
        "System.Range",
        "System.Text.Rune",
        "System.Numerics.Complex",
        "System.Numerics.Vector2",
        "System.Numerics.Vector3",
        "System.Numerics.Vector4",
        "System.Net.IPAddress",
        "System.Net.IPNetwork",
        "System.Net.Http.HttpMethod",
        "System.Drawing.Point",
        "System.Drawing.Size",
        "System.Drawing.Rectangle",
        "System.Drawing.Color",
        "System.Net.IPAddress+ReadOnlyIPAddress",
    ];

    /// <summary>The same, for types whose text is free-form, so it is shown as a string.</summary>
    private static readonly HashSet<string> Textual =
    [
        "System.Uri",
        "System.IO.FileInfo",
        "System.IO.DirectoryInfo",
        "System.Text.RegularExpressions.Regex",
        "System.Globalization.CultureInfo",
        "System.Xml.Linq.XName",
        "Microsoft.AspNetCore.Http.PathString",
        "Microsoft.AspNetCore.Http.QueryString",
    ];

    private static readonly HashSet<Type> Others =
    [
        typeof(DateTime),
        typeof(DateTimeOffset),
        typeof(DateOnly),
        typeof(TimeOnly),
        typeof(BigInteger),
        typeof(Frame),
        typeof(CallSiteInfo),
        typeof(Activation),
    ];

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Whether values of this type have a short text, which never changes.</summary>
    public static bool Covers(Type type)
    {
        var isListed = Others.Contains(type) || IsIn(Printable, type) || IsIn(Textual, type);
        return isListed || type.IsPrimitive || type.IsEnum || type.IsSubclassOf(typeof(Delegate)) || IsReflection(type);
    }

    public static ValueView ViewOf(object value, int mostDigits)
    {
        if (!IsIn(Textual, value.GetType()))
        {
            return ValueView.Constant(TextOf(value, mostDigits));
        }

        var text = value is Uri uri ? uri.OriginalString : value.ToString();
        return ValueView.Constant(TypeNames.OfValue(value)) with { Arguments = [Part.Item(text)] };
    }

    private static string TextOf(object value, int mostDigits) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            Enum member => TextOf(member),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", Invariant),
            DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", Invariant),
            DateOnly date => date.ToString("O", Invariant),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", Invariant),
            BigInteger number => TextOf(number, mostDigits),
            Activation => nameof(Activation),
            Delegate function => TextOf(function),
            Type type => $"typeof({TypeNames.Of(type)})",
            MemberInfo { DeclaringType: { } owner } member => $"{TypeNames.Of(owner)}.{member.Name}",
            MemberInfo member => member.Name,
            IFormattable formattable => formattable.ToString(null, Invariant),
            _ => value.ToString() ?? "",
        };

    private static bool IsIn(HashSet<string> names, Type type) =>
        Platform.NameOf(type) is { } name && names.Contains(name);

    // Not a TypeDelegator or a builder, which can pass calls on to the user's type.
    private static bool IsReflection(Type type) =>
        type.IsSubclassOf(typeof(MemberInfo)) && !type.IsVisible && type.Assembly == typeof(object).Assembly;

    private static string TextOf(Enum member)
    {
        var type = TypeNames.Of(member.GetType());
        var text = member.ToString();
        var hasName = char.IsLetter(text[0]) || text[0] == '_';
        return hasName
            ? $"{type}.{text.Replace(", ", $" | {type}.", StringComparison.Ordinal)}"
            : string.Create(Invariant, $"({type}){Convert.ToDecimal(member, Invariant)}");
    }

    // Even the first digits of a huge number take a division of all of it.
    private static string TextOf(BigInteger number, int mostDigits)
    {
        var bits = BigInteger.Abs(number).GetBitLength();
        if (bits <= Math.Max(64, mostDigits * 10L / 3))
        {
            return number.ToString(Invariant);
        }

        var sign = number.Sign < 0 ? "negative, " : "";
        return string.Create(Invariant, $"BigInteger ({sign}{bits} bits)");
    }

    private static string TextOf(Delegate function)
    {
        var type = TypeNames.Of(function.GetType());
        var method = function.HasSingleTarget ? DiagnosticMethodInfo.Create(function)?.Name : "several methods";
        return method is null ? type : $"{type} ({SourceName(method)})";
    }

    // A local function is named <Outer>g__Name|1_0, and a lambda <Outer>b__1_0.
    private static string SourceName(string method)
    {
        if (method.Split(">g__", 2) is [_, var localFunction])
        {
            return localFunction.Split('|')[0];
        }

        return method.StartsWith('<') ? "lambda" : method;
    }
}
