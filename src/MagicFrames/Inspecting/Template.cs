using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using MagicFrames.Basics;

namespace MagicFrames;

/// <summary>Fills text that is known only at run time from the caller's variables.</summary>
public static partial class Template
{
    /// <summary>
    /// Replaces each <c>$name</c> and <c>${name}</c> with the value of that name, and <c>$$</c> with <c>$</c>. A name
    /// is looked up in <paramref name="values"/>, then the caller's variables, then its fields. What is inserted is
    /// never expanded again.
    /// </summary>
    /// <remarks>
    /// The text can name any variable and nothing is redacted, so do not fill text that others wrote.
    /// </remarks>
    /// <param name="text">The template.</param>
    /// <param name="values">An object such as <c>new { a = 1 }</c>, or a dictionary with string keys.</param>
    /// <param name="missing">Stands for a name that is found nowhere. Without it such a name is an error.</param>
    /// <param name="caller">Filled in by the build.</param>
    /// <exception cref="MagicException">
    /// A name is found nowhere or cannot be reached, or a <c>$</c> starts none of the three forms.
    /// </exception>
    public static string Fill(string text, object? values = null, string? missing = null, Frame caller = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        var given = new Dictionary<string, object?>();
        foreach (var (name, value) in values is null ? [] : NamedValues.Of(values))
        {
            given[name] = value;
        }

        return Placeholder().Replace(text, match => Expand(match, given, missing, caller));
    }

    /// <inheritdoc cref="Fill(string, object?, string?, Frame)"/>
    /// <typeparam name="TValues">The type of the values, whose properties a trimmed program then keeps.</typeparam>
    public static string Fill<[DynamicallyAccessedMembers(NamedValues.Members)] TValues>(
        string text,
        TValues values,
        string? missing = null,
        Frame caller = default
    ) => Fill(text, (object?)values, missing, caller);

    private static string Expand(Match placeholder, Dictionary<string, object?> given, string? missing, Frame caller) =>
        placeholder.Value switch
        {
            "$$" => "$",
            "$" => throw new MagicException(
                $"The '$' at index {placeholder.Index} of the template starts no placeholder. "
                    + "Write $name or ${name}, or $$ for a dollar sign."
            ),
            _ => Lookup(placeholder.Groups["name"].Value, given, missing, caller),
        };

    private static string Lookup(string name, Dictionary<string, object?> given, string? missing, Frame caller)
    {
        if (given.TryGetValue(name, out var value) || caller.TryGet(name, out value))
        {
            return TextOf(value);
        }

        // Only an override with code makes a name that the site has unreadable.
        if (caller.Shape.Find(name) is { } overridden)
        {
            throw new MagicException(caller.Shape.WhyOverridden(overridden));
        }

        // A name that is out of reach does exist, so the stand-in would be a wrong answer.
        return missing is not null && !caller.Shape.IsOutOfReach(name)
            ? missing
            : throw new MagicException(caller.Shape.WhyMissing(name, given.Keys));
    }

    private static string TextOf(object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

        // A value with no text of its own, such as a list, gives its type's name, which helps nobody.
        var isOnlyTheTypeName = value is not (null or string) && text == value.GetType().ToString();
        return isOnlyTheTypeName ? Inspect.Render(value) : text;
    }

    [GeneratedRegex(@"\$(?:\$|(?<name>[\p{L}_]\w*)|\{(?<name>[\p{L}_]\w*)\}|)")]
    private static partial Regex Placeholder();
}
