using System.Text.RegularExpressions;
using MagicFrames.Basics;
using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames;

/// <summary>
/// The renderer's limits, formatters and redaction rules. It is immutable: make a changed copy, then assign it to
/// <see cref="Inspect.Options"/> or pass it to <see cref="Inspect.Render(object?, RenderOptions)"/>.
/// </summary>
public sealed record RenderOptions
{
    /// <summary>How many levels of objects and collections are opened. The default is 4.</summary>
    public int MaxDepth
    {
        get;
        init => field = AtLeast(0, value);
    } = 4;

    /// <summary>How many items of one collection, or fields of one object, are shown. The default is 20.</summary>
    public int MaxItems
    {
        get;
        init => field = AtLeast(0, value);
    } = 20;

    /// <summary>How many characters of one string are shown. The default is 200.</summary>
    public int MaxStringLength
    {
        get;
        init => field = AtLeast(0, value);
    } = 200;

    /// <summary>The most characters that one rendered value takes, at least 16. The default is 2,000.</summary>
    public int MaxLength
    {
        get;
        init => field = AtLeast(16, value);
    } = 2000;

    internal int ShownCharacters => Math.Min(MaxStringLength, MaxLength);

    internal ReadLimits ReadLimits =>
        new(
            Items: Math.Min(MaxItems, MaxLength),
            Characters: int.CreateSaturating((long)ShownCharacters + SecretText.LookAhead),
            Digits: ShownCharacters
        );

    internal SecretNames SecretNames { get; private init; } = SecretNames.Default;

    internal SecretFinder[] SecretFinders { get; private init; } = [];

    /// <summary>The secrets of the report that is being written, if one is.</summary>
    internal KnownSecrets? KnownSecrets { get; private init; }

    private (Type Type, Func<object, string?> Format)[] Formatters { get; init; } = [];

    /// <summary>
    /// A copy that shows every <typeparamref name="T"/>, derived types too, as the formatter says. The latest match
    /// wins.
    /// </summary>
    /// <remarks>
    /// The text is still cut to length, escaped and searched for passwords. A formatter that throws is reported in its
    /// place.
    /// </remarks>
    public RenderOptions WithFormatter<T>(Func<T, string?> formatter)
    {
        ArgumentNullException.ThrowIfNull(formatter);
        return this with { Formatters = [(typeof(T), value => formatter((T)value)), .. Formatters] };
    }

    /// <summary>
    /// A copy that also redacts under names that have one of these words or phrases, such as <c>"iban"</c> or <c>"card
    /// number"</c>.
    /// </summary>
    public RenderOptions WithSecretWords(params ReadOnlySpan<string> words) =>
        this with
        {
            SecretNames = SecretNames.WithWords(words),
        };

    /// <summary>
    /// A copy that shows values under exactly these names, such as <c>"nextPageToken"</c>, whatever words they have.
    /// </summary>
    public RenderOptions WithHarmlessNames(params ReadOnlySpan<string> names) =>
        this with
        {
            SecretNames = SecretNames.WithHarmless(names),
        };

    /// <summary>A copy that also redacts each match of the pattern inside strings.</summary>
    /// <remarks>The pattern sees the part of a string that is shown and the next 1,024 characters.</remarks>
    public RenderOptions WithSecretPattern(Regex pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return this with { SecretFinders = [.. SecretFinders, FindMatches] };

        void FindMatches(ReadOnlySpan<char> text, List<(int Start, int End)> secrets)
        {
            foreach (var match in pattern.EnumerateMatches(text))
            {
                secrets.Add((match.Index, match.Index + match.Length));
            }
        }
    }

    internal RenderOptions WithKnown(KnownSecrets secrets) =>
        this with
        {
            KnownSecrets = secrets,
            SecretFinders = [.. SecretFinders, secrets.Find],
        };

    internal Func<object, string?>? FormatterFor(object value)
    {
        // A formatter for every object is not meant for the renderer's own stand-ins.
        if (value is ValueView or ArrayRow or CopiedSpan)
        {
            return null;
        }

        foreach (var formatter in Formatters)
        {
            if (formatter.Type.IsAssignableFrom(value.GetType()))
            {
                return formatter.Format;
            }
        }

        return null;
    }

    private static int AtLeast(int least, int value)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least);
        return value;
    }
}
