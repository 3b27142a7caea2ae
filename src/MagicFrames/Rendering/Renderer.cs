using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>
/// Writes one value as one line, a view at a time. It never throws, and the only user code that it runs is a
/// registered formatter.
/// </summary>
internal sealed partial class Renderer
{
    private readonly RenderOptions options;
    private readonly TextOutput output;
    private readonly IEarlierState? earlierState;
    private readonly ShownObjects? shown;
    private readonly HashSet<object> beingWritten = new(ReferenceEqualityComparer.Instance);
    private int timesTooDeep;

    private Renderer(RenderOptions options, IEarlierState? earlierState, ShownObjects? shown)
    {
        this.options = options;
        this.earlierState = earlierState;
        this.shown = shown;
        output = new TextOutput(options.MaxLength);
    }

    /// <summary>Renders a value of no declared type, as it is now.</summary>
    public static string Render(string? name, object? value, RenderOptions options, TupleLabels? tupleLabels = null)
    {
        var isSecret = options.SecretNames.Hides(name, value);
        return Render(new NamedValue(name ?? "", Part.Item(value), isSecret, tupleLabels), options);
    }

    /// <summary>Renders a value as it is now.</summary>
    public static string Render(NamedValue value, RenderOptions options)
    {
        var renderer = new Renderer(options, earlierState: null, shown: null);
        renderer.Write(value.Part, value.IsSecret, new Position(0, value.TupleLabels, Path: null, Children: null));
        return renderer.output.ToString();
    }

    /// <summary>Renders a value for a report: as it was, and without the objects that the report has already.</summary>
    public static ValueTree Render(NamedValue value, RenderOptions options, IEarlierState state, ShownObjects shown)
    {
        var renderer = new Renderer(options, state, shown);
        List<ValueTree> children = [];
        renderer.Write(value.Part, value.IsSecret, new Position(0, value.TupleLabels, value.Name, children));
        return renderer.TreeSince(0, value.Name, children);
    }

    private void Write(Part part, bool isSecret, Position position)
    {
        try
        {
            if (isSecret || PartSecrets.HasRedactedType(part.Value))
            {
                output.Write(SecretText.Mask);
            }
            else if (part.Value is null)
            {
                output.Write("null");
            }
            else if (!output.IsFull)
            {
                WriteValue(part, part.Value, position);
            }
        }
        catch (Exception exception)
        {
            output.Write(ValueView.Unreadable(exception).Label);
        }
    }

    private void WriteValue(Part part, object value, Position position)
    {
        if (options.FormatterFor(value) is { } format)
        {
            WriteFormatted(part, value, format);
        }
        else if (value is char character)
        {
            output.WriteQuoted([character], '\'');
        }
        else if (value is ValueType && ValueReader.IsConstant(value))
        {
            WriteScalar(part, value, position);
        }
        else if (!beingWritten.Add(value))
        {
            output.Write("(cycle)");
        }
        else
        {
            WriteUnlessShown(part, value, position);
            beingWritten.Remove(value);
        }
    }

    private void WriteScalar(Part part, object value, Position position)
    {
        var view = ValueReader.Read(value, options.ReadLimits);
        if (view.Arguments is null)
        {
            output.Write(Numbers.WithType(view.Label, value, part.DeclaredType));
        }
        else
        {
            WriteView(view, position);
        }
    }

    private void WriteFormatted(Part part, object value, Func<object, string?> format)
    {
        // A formatter sees the real object. Its fields are no fallback, because the formatter may be what hides them.
        var sameness = earlierState?.CompareWithNow(part, options.ReadLimits) ?? Sameness.Same;
        switch (sameness)
        {
            case Sameness.Changed:
                output.Write($"{TypeNames.OfValue(value)} (changed since the throw)");
                break;
            case Sameness.NotCopied:
                WriteNotCopied(ValueView.NotCopied(value));
                break;
            default:
                var text = Formatters.Run(format, value);
                WriteText(text, text.Length, isQuoted: false);
                output.Write(sameness == Sameness.Unknown ? " (read after the throw)" : "");
                break;
        }
    }

    private void WriteUnlessShown(Part part, object value, Position position)
    {
        if (shown is not null && Services.Include(value))
        {
            output.Write(TypeNames.OfValue(value)).Write(Fields.Of(value.GetType()) is [] ? "" : " { ... }");
            return;
        }

        var view = earlierState?.Read(part, options.ReadLimits) ?? ValueReader.Read(value, options.ReadLimits);
        if (options.KnownSecrets?.AreIn(view) == true)
        {
            output.Write(SecretText.Mask);
            return;
        }

        var hasIdentity = value is not (ValueType or ValueView) && !ValueReader.IsConstant(value);
        var path = hasIdentity && view.PartCount > 0 ? position.Path : null;
        if (path is not null && shown?.ReferenceTo(value, path, position.Depth) is { } reference)
        {
            output.Write(reference);
            return;
        }

        var timesTooDeepBefore = timesTooDeep;
        var hasStack = RuntimeHelpers.TryEnsureSufficientExecutionStack();
        WriteView(view, hasStack ? position : position with { Depth = options.MaxDepth });

        if (path is not null && position.Depth < options.MaxDepth)
        {
            shown?.Add(value, path, position.Depth, isWhole: timesTooDeep == timesTooDeepBefore && !output.IsFull);
        }
    }

    private void WriteNotCopied(ValueView view)
    {
        output.Write(view.Label);
        shown?.FrameLacksCopies = true;
    }

    /// <summary>
    /// Writes a text of which <paramref name="start"/> may be only the beginning. A null length is an unknown, greater
    /// one.
    /// </summary>
    private void WriteText(string start, int? fullLength, bool isQuoted)
    {
        var examined = start.AsSpan(0, Math.Min(start.Length, options.ReadLimits.Characters));
        var length = Math.Min(examined.Length, options.ShownCharacters);
        var wouldSplitSurrogates = length > 0 && length != fullLength && char.IsHighSurrogate(examined[length - 1]);
        if (wouldSplitSurrogates)
        {
            length--;
        }

        var text = SecretText.Redact(examined, length, isCut: examined.Length != fullLength, options);
        if (isQuoted)
        {
            output.WriteQuoted(text, '"');
        }
        else
        {
            output.Write(text);
        }

        if (fullLength is null)
        {
            output.Write(TextOutput.More);
        }
        else if (length < fullLength)
        {
            output.Write($"{TextOutput.More} (").Write(fullLength.Value).Write(" chars)");
        }
    }

    private ValueTree TreeSince(int start, string name, List<ValueTree> children) =>
        new(name, output.TextFrom(start), children) { IsCut = output.IsFull };

    /// <summary>Where in the whole value a part is written.</summary>
    /// <param name="Depth">How many objects and collections are round it.</param>
    /// <param name="TupleLabels">The names that the declarations round it give to tuples.</param>
    /// <param name="Path">The expression that leads to it; null outside a report.</param>
    /// <param name="Children">Takes the trees of its own parts; null outside a report.</param>
    private readonly record struct Position(
        int Depth,
        TupleLabels? TupleLabels,
        string? Path,
        List<ValueTree>? Children
    );
}
