using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using MagicFrames.Basics;

namespace MagicFrames.Rendering;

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

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string? TextOf(object value, RenderOptions options) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            Enum member => TextOf(member),
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", Invariant),
            DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", Invariant),
            DateOnly date => date.ToString("O", Invariant),
            TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", Invariant),
            BigInteger number => TextOf(number, Math.Min(options.MaxStringLength, options.MaxLength)),
            CancellationToken token => token.IsCancellationRequested
                ? "CancellationToken (canceled)"
                : "CancellationToken (not canceled)",
            Frame frame => frame.ToString(),
            CallSiteInfo site => site.ToString(),
            Activation => nameof(Activation),
            Delegate function => TextOf(function),
            Type type when IsRuntimes(type) => $"typeof({TypeNames.Of(type)})",
            MemberInfo member when IsRuntimes(member) => member.DeclaringType is { } owner
                ? $"{TypeNames.Of(owner)}.{member.Name}"
                : member.Name,
            _ when value.GetType().IsPrimitive || IsIn(Printable, value) => value is IFormattable number
                ? number.ToString(null, Invariant)
                : value.ToString(),
            _ => null,
        };

    /// <summary>The string that a URI, file or the like stands for; null for other values.</summary>
    public static string? StringOf(object value) =>
        !IsIn(Textual, value) ? null
        : value is Uri uri ? uri.OriginalString
        : value.ToString();

    private static bool IsIn(HashSet<string> names, object value) =>
        Platform.NameOf(value.GetType()) is { } name && names.Contains(name);

    // Not a TypeDelegator or a builder, which can pass calls on to the user's type.
    private static bool IsRuntimes(MemberInfo member) =>
        member.GetType() is { IsVisible: false } type && type.Assembly == typeof(object).Assembly;

    private static string TextOf(Enum member)
    {
        var (type, text) = (TypeNames.Of(member.GetType()), member.ToString());
        return char.IsLetter(text[0]) || text[0] == '_'
            ? $"{type}.{text.Replace(", ", $" | {type}.", StringComparison.Ordinal)}"
            : string.Create(Invariant, $"({type}){Convert.ToDecimal(member, Invariant)}");
    }

    // Even the first digits of a huge number take a division of all of it.
    private static string TextOf(BigInteger number, int digits) =>
        BigInteger.Abs(number).GetBitLength() is var bits && bits > Math.Max(64, digits * 10L / 3)
            ? string.Create(Invariant, $"BigInteger ({(number.Sign < 0 ? "negative, " : "")}{bits} bits)")
            : number.ToString(Invariant);

    private static string TextOf(Delegate function)
    {
        var type = TypeNames.Of(function.GetType());
        var name = function.HasSingleTarget ? DiagnosticMethodInfo.Create(function)?.Name : "several methods";

        // A local function is named <Outer>g__Name|1_0, and a lambda <Outer>b__1_0.
        return name is null ? type
            : name.IndexOf(">g__", StringComparison.Ordinal) is >= 0 and var start
                ? $"{type} ({name[(start + 4)..].Split('|')[0]})"
            : $"{type} ({(name.StartsWith('<') ? "lambda" : name)})";
    }
}
