using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Testing.Asserting;

/// <summary>
/// Decides which parts of one assertion are secrets. A member is as secret as it is inside its object, and what is made
/// from a secret is one too, as <c>password.Trim()</c> is.
/// </summary>
internal sealed class SecretParts(AssertionDescription assertion, PartValue[] values)
{
    private readonly RenderOptions options = Inspect.Options;

    public bool IsSecret(int index)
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
