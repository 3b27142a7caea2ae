namespace MagicFrames.Inspecting;

/// <summary>
/// Names the values of <c>Inspect.Show</c>, which are in the order of its parameters <c>a</c> to <c>h</c>, by their
/// source text.
/// </summary>
internal static class ArgumentLabels
{
    /// <summary>
    /// A helper that forwards its own site may show more values than it was given. Those keep the name that they have.
    /// </summary>
    public static Variable[] Apply(CallSiteInfo site, Variable[] values)
    {
        var text = site.Text.AsSpan();
        for (var i = site.Arguments.Count - 1; i >= 0; i--)
        {
            // Named arguments can come in any order, and only the call's text still has their names.
            var argument = site.Arguments[i];
            text = text[..Math.Max(0, text.LastIndexOf(argument))];
            var index = IndexOfNameAtEnd(text) ?? i;
            if (index < values.Length)
            {
                var tupleNames = site.Site.ArgumentTupleNames?[i];
                values[index] = values[index] with { Name = OnOneLine(argument), TupleNames = tupleNames };
            }
        }

        return values;
    }

    /// <summary>1 for text that ends in <c>b:</c>, and so on; null when it ends in no parameter's name.</summary>
    private static int? IndexOfNameAtEnd(ReadOnlySpan<char> text)
    {
        if (text.TrimEnd() is not [.., var before, var name, ':'])
        {
            return null;
        }

        return name is >= 'a' and <= 'h' && !char.IsLetterOrDigit(before) ? name - 'a' : null;
    }

    private static string OnOneLine(string text)
    {
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return string.Join(' ', lines);
    }
}
