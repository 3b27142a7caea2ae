using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>A value that is shown on its own, with what its declaration says about it.</summary>
internal readonly record struct NamedValue(string Name, Part Part, bool IsSecret, TupleLabels? TupleLabels = null)
{
    public static NamedValue Of(Variable variable, SecretNames secrets)
    {
        // Only the member's name says what a setter's value is, or what a key in CreateToken is.
        var isNamedByMember = variable.Name == "value" || secrets.IsBareKey(variable.Name);
        var isMembersSecret = isNamedByMember && secrets.Hides(variable.Member, variable.Value);
        return new(
            variable.Name,
            Part.Item(variable.Value, variable.Type),
            isMembersSecret || secrets.Hides(variable.Name, variable.Value),
            TupleLabels.Of(variable.Type, variable.TupleNames)
        );
    }

    /// <summary>Whether it has parts that can be shown on their own. A formatter may be there to hide them.</summary>
    public bool MayShowParts(RenderOptions options) =>
        !IsSecret
        && !ValueReader.IsConstant(Part.Value)
        && !PartSecrets.HasRedactedType(Part.Value)
        && options.FormatterFor(Part.Value) is null;

    /// <summary>One of the parts of this value's view, as secret as it would be inside it.</summary>
    public NamedValue Inside(string path, ValueView view, Part part, int index, SecretNames secrets)
    {
        var isSecret = new PartSecrets(view, secrets, TupleLabels).Hides(part, index);
        return new(path, part, isSecret, TupleLabels.Of(part, TupleLabels));
    }
}
