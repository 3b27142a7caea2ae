using System.Text;

namespace MagicFrames.Rewriter.Editing;

/// <summary>
/// Builds the text of a copy from pieces of the user's file and of generated code, and puts before each piece the
/// directive that gives it the right place in the symbols. Positions are those of <paramref name="source"/>.
/// </summary>
/// <param name="source">The file that the edits refer to.</param>
/// <param name="lines">The directives for the user's own file.</param>
/// <param name="toOriginal">Maps a position back past the declarations of magic results.</param>
/// <param name="silencesWarnings">Whether hidden code is also kept from causing warnings.</param>
internal sealed class CopyWriter(
    SyntaxTree source,
    LineDirectives lines,
    Func<int, int> toOriginal,
    bool silencesWarnings
)
{
    private readonly string text = source.GetText().ToString();
    private readonly StringBuilder output = new(lines.Header());
    private readonly List<(TextSpan From, int To)> kept = [];

    /// <summary>The step that has begun, while none of its code has been written.</summary>
    private Step? awaitedStep;

    private Mapping mapping = Mapping.InPlace;

    /// <summary>What the last directive does to the text that comes next.</summary>
    private enum Mapping
    {
        InPlace,
        Hidden,
        Elsewhere,
    }

    public RewrittenCopy ToCopy() => new(source, output.ToString(), kept);

    /// <summary>Makes the next visible code a step with exactly this span.</summary>
    public void BeginStep(Step step) => awaitedStep = step;

    /// <summary>Copies the user's text.</summary>
    public void Keep(int start, int end)
    {
        var code = start;
        while (code < end && char.IsWhiteSpace(text[code]))
        {
            code++;
        }

        output.Append(text, start, code - start);
        if (code < end)
        {
            PutInPlace(code, prefixLength: 0);
            awaitedStep = null;
            kept.Add((TextSpan.FromBounds(code, end), output.Length));
            output.Append(text, code, end - code);
        }
    }

    /// <summary>
    /// Writes generated code that is part of the user's code at a position. Unless it begins a step it needs no
    /// directive, and after hidden code it stays hidden.
    /// </summary>
    public void InsertVisible(string code, int position, bool isLastAtPosition)
    {
        if (awaitedStep is not null && !string.IsNullOrWhiteSpace(code))
        {
            PutInPlace(position, code.Length);
            awaitedStep = isLastAtPosition ? null : awaitedStep;
        }

        Append(code);
    }

    public void InsertHidden(string code)
    {
        Hide();
        output.Append(' ').Append(code);
    }

    /// <summary>Writes generated code that is to count as the user's code at another position.</summary>
    public void InsertAt(string code, int position, Step? step)
    {
        var original = toOriginal(position);
        var directive = step is { IsHidden: false, Span: var span } ? lines.Pin(ToOriginal(span), code.Length) : null;
        WriteDirective(directive ?? lines.Resume(original));
        output.Append(code);
        mapping = Mapping.Elsewhere;
    }

    /// <summary>Writes generated code with no directive.</summary>
    public void Append(string code)
    {
        // As in 'await(task)' or 'return[1]', what comes before may need no space until a name follows it.
        var startsWithName = code.Length > 0 && (char.IsLetter(code[0]) || code[0] == '_');
        if (startsWithName && SyntaxFacts.IsIdentifierPartCharacter(output[output.Length - 1]))
        {
            output.Append(' ');
        }

        output.Append(code);
    }

    private void PutInPlace(int position, int prefixLength)
    {
        if (awaitedStep is { } step && position < step.Span.End)
        {
            if (step.IsHidden)
            {
                Hide();
                return;
            }

            if (lines.Pin(ToOriginal(step.Span), prefixLength) is { } pin)
            {
                WriteDirective(pin);
                mapping = Mapping.InPlace;
            }
        }

        if (mapping != Mapping.InPlace)
        {
            var original = toOriginal(position);
            WriteDirective((silencesWarnings ? lines.RestoreWarnings(original) : "") + lines.Resume(original));
            mapping = Mapping.InPlace;
        }
    }

    private void Hide()
    {
        if (mapping != Mapping.Hidden)
        {
            WriteDirective(silencesWarnings ? "#pragma warning disable\n#line hidden\n" : "#line hidden\n");
            mapping = Mapping.Hidden;
        }
    }

    private void WriteDirective(string directive) => output.Append('\n').Append(directive);

    private TextSpan ToOriginal(TextSpan span) => TextSpan.FromBounds(toOriginal(span.Start), toOriginal(span.End));
}
