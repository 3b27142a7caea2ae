using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Testing.Asserting;

/// <summary>
/// Turns the noted parts of one assertion into text. A member is as secret as it is inside its object, and what is made
/// from a secret is one too, as <c>password.Trim()</c> is.
/// </summary>
internal sealed class PartRenderer(AssertionDescription assertion, PartValue[] values)
{
    private readonly RenderOptions options = Inspect.Options;

    /// <summary>The parts that were evaluated, in order, without repeats.</summary>
    public IReadOnlyList<ShownPart> RenderAll()
    {
        var evaluated = Enumerable.Range(0, assertion.Parts.Count).Where(index => values[index].Type is not null);
        return [.. evaluated.Where(index => assertion.Parts[index].IsShown).Select(Show).Distinct()];
    }

    /// <summary>A part's value as it is now.</summary>
    public string Render(int index)
    {
        var part = assertion.Parts[index];
        var (value, type) = (values[index].Value, values[index].Type!);
        var labels = TupleLabels.Of(type, part.TupleNames);
        return Renderer.Render(new NamedValue(part.Text, Part.Item(value, type), IsSecret(index), labels), options);
    }

    private ShownPart Show(int index)
    {
        var remark = values[index].MayHaveChanged ? " (at the failure)" : "";
        return new ShownPart(assertion.Parts[index].Text, (values[index].EarlyText ?? Render(index)) + remark);
    }

    private bool IsSecret(int index)
    {
        var part = assertion.Parts[index];
        var value = values[index].Value;
        if (part.UsesRedacted)
        {
            return value is not null;
        }

        var inside = Enumerable.Range(part.FirstInside, index - part.FirstInside);
        return !SecretNames.GivesNothingAway(value)
            && (part.Names.Any(name => options.SecretNames.IsSecret(name)) || inside.Any(HandsOnASecret));
    }

    private bool HandsOnASecret(int index)
    {
        var value = values[index].Value;
        return PartSecrets.HasRedactedType(value)
            || NamesASecret(value)
            || (value is not null && assertion.Parts[index].MemberRead is { } member && Hides(value, member));
    }

    /// <summary>As the key in <c>settings[key]</c> can. A sentence with such a word in it is not a name.</summary>
    private bool NamesASecret(object? value) =>
        value is string name && !name.Contains(' ') && options.SecretNames.IsSecret(name);

    private bool Hides(object owner, string member)
    {
        // A formatter may be there to hide the members.
        if (options.FormatterFor(owner) is not null)
        {
            return true;
        }

        if (Fields.AsPair(owner) is { } pair)
        {
            return member == "Value" && NamesASecret(pair.Key);
        }

        var view = ValueReader.Read(owner, options.ReadLimits);
        var members = (view.WholeObject ?? view).Members ?? [];

        // A computed property is not among them, but its name and its owner's are judged all the same.
        var part = members.FirstOrDefault(StandsBehindIt, new Part(member, Value: ""));
        return new PartSecrets(view, options.SecretNames, tupleLabels: null).Hides(part, index: 0);

        bool StandsBehindIt(Part each) => each.Name is { } name && SourceFields.StandsBehind(name, member);
    }
}
