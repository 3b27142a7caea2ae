namespace MagicFrames.Inspecting;

/// <summary>Names the values of <c>Inspect.Show</c>, which are in the order of its parameters <c>a</c> to <c>h</c>, by their source text.</summary>
internal static class ArgumentLabels
{
    /// <summary>A helper that forwards its own site may show more values than it was given. Those keep the name that they have.</summary>
    public static Variable[] Apply(CallSiteInfo site, Variable[] values)
    {
        var text = site.Text.AsSpan();
        for (var i = site.Arguments.Count - 1; i >= 0; i--)
        {
            // Named arguments can come in any order, and only the call's text still has their names.
            var argument = site.Arguments[i];
            text = text[..Math.Max(0, text.LastIndexOf(argument))];
            var index =
                text.TrimEnd() is [.., var before, >= 'a' and <= 'h' and var name, ':'] && !char.IsLetterOrDigit(before)
                    ? name - 'a'
                    : i;
            if (index < values.Length)
            {
                var label = string.Join(
                    ' ',
                    argument.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                );
                values[index] = values[index] with { Name = label, TupleNames = site.Site.ArgumentTupleNames?[i] };
            }
        }

        return values;
    }
}
