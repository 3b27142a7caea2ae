using System.Runtime.CompilerServices;
using System.Text;
using MagicFrames.Basics;

namespace MagicFrames.Rendering;

/// <summary>
/// Turns one value into one line. It never throws, and the only user code that it runs is a registered formatter.
/// </summary>
internal sealed partial class Renderer
{
    // Formatters may call the renderer for the parts of a value, and those calls see no cycle.
    private const int MostNestedFormatters = 8;

    [ThreadStatic]
    private static int nestedFormatters;

    private readonly RenderOptions options;
    private readonly TextOutput output;
    private readonly HashSet<object> open = new(ReferenceEqualityComparer.Instance);
    private TupleLabels? tupleLabels;

    private Renderer(RenderOptions options) => (this.options, output) = (options, new TextOutput(options.MaxLength));

    public static string Render(string? name, object? value, RenderOptions options, TupleLabels? tupleLabels = null)
    {
        var renderer = new Renderer(options) { tupleLabels = tupleLabels };
        renderer.WriteNamed(name, value, 0);
        return renderer.output.ToString();
    }

    private void WriteNamed(string? name, object? value, int depth)
    {
        if (options.SecretNames.Hides(name, value))
        {
            output.Write(SecretText.Mask);
        }
        else
        {
            Write(value, depth);
        }
    }

    private void Write(object? value, int depth)
    {
        try
        {
            if (value is null)
            {
                output.Write("null");
            }
            else if (!output.IsFull && !TryWriteFormatted(value) && !TryWriteSimple(value))
            {
                WriteOnce(value, depth);
            }
        }
        catch (Exception exception)
        {
            // Whatever went wrong with one value, the report that it is part of matters more.
            output.Write($"(unreadable: {TypeNames.OfValue(exception)})");
        }
    }

    private void WriteOnce(object value, int depth)
    {
        if (!open.Add(value))
        {
            output.Write("(cycle)");
            return;
        }

        try
        {
            WriteComposite(value, RuntimeHelpers.TryEnsureSufficientExecutionStack() ? depth : options.MaxDepth);
        }
        finally
        {
            open.Remove(value);
        }
    }

    private bool TryWriteFormatted(object value)
    {
        if (options.FormatterFor(value.GetType()) is not { } format)
        {
            return false;
        }

        string? text;
        try
        {
            text = ++nestedFormatters > MostNestedFormatters ? TextOutput.More : format(value);
        }
        catch (Exception exception)
        {
            text = $"(the formatter for {TypeNames.OfValue(value)} threw {TypeNames.OfValue(exception)})";
        }
        finally
        {
            nestedFormatters--;
        }

        WriteText(text ?? "null", quoted: false);
        return true;
    }

    private bool TryWriteSimple(object value)
    {
        switch (value)
        {
            case string text:
                WriteText(text);
                return true;
            case char character:
                output.WriteQuoted([character], '\'');
                return true;
            case StringBuilder builder:
                var length = builder.Length;
                WriteText(builder.ToString(0, Examined(length)), length, quoted: true);
                return true;
            case ReadOnlyMemory<char> or Memory<char>:
                return TryWriteCharacters(value is Memory<char> memory ? memory : (ReadOnlyMemory<char>)value);
        }

        if (Scalars.TextOf(value, options) is { } scalar)
        {
            output.Write(scalar);
            return true;
        }

        if (Scalars.StringOf(value) is { } content)
        {
            output.Write(TypeNames.OfValue(value)).Write("(");
            WriteText(content);
            output.Write(")");
            return true;
        }

        return false;
    }

    private bool TryWriteCharacters(ReadOnlyMemory<char> memory)
    {
        if (
            System.Runtime.InteropServices.MemoryMarshal.TryGetMemoryManager<char, System.Buffers.MemoryManager<char>>(
                memory,
                out _
            )
        )
        {
            return false;
        }

        WriteText(memory.Span);
        return true;
    }

    private void WriteText(ReadOnlySpan<char> text, bool quoted = true) =>
        WriteText(text[..Examined(text.Length)], text.Length, quoted);

    private void WriteText(ReadOnlySpan<char> examined, int length, bool quoted)
    {
        var shown = Shown(length);
        shown -= shown > 0 && shown < length && char.IsHighSurrogate(examined[shown - 1]) ? 1 : 0;
        var text = SecretText.Redact(examined, shown, isCut: examined.Length < length, options);
        _ = quoted ? output.WriteQuoted(text, '"') : output.Write(text);
        if (shown < length)
        {
            output.Write($"{TextOutput.More} (").Write(length).Write(" chars)");
        }
    }

    private int Shown(int length) => Math.Min(length, Math.Min(options.MaxStringLength, options.MaxLength));

    private int Examined(int length) => (int)Math.Min(length, (long)Shown(length) + SecretText.LookAhead);
}
