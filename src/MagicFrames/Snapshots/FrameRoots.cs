using MagicFrames.Reading;

namespace MagicFrames.Snapshots;

/// <summary>What a report starts from for one frame.</summary>
/// <param name="Variables">Its parameters and locals.</param>
/// <param name="This">Its <c>this</c>, if it has one.</param>
/// <param name="FieldsUsed">The names of the fields of <c>this</c> that the method uses; null when not known.</param>
/// <param name="Mentioned">
/// What its statement names, in source order: <c>i</c>, <c>this.total</c>, <c>rows[i].Customer.Name</c>.
/// </param>
internal sealed record FrameRoots(
    IReadOnlyList<Variable> Variables,
    object? This,
    IReadOnlyList<string>? FieldsUsed,
    IReadOnlyList<string> Mentioned
)
{
    public const string ThisName = "this";

    /// <summary>
    /// A method that uses the property <c>Total</c> counts as using the field <c>_total</c>. A statement that passes
    /// <c>this</c> on counts as using every field.
    /// </summary>
    public bool Uses(Part memberOfThis) =>
        FieldsUsed is null
        || Mentioned.Contains(ThisName)
        || FieldsUsed.Any(name => SourceFields.StandsBehind(memberOfThis.Name ?? "", name));

    public Variable? Find(string name)
    {
        if (name == ThisName && This is not null)
        {
            return new Variable(ThisName, This.GetType(), This, IsWritable: false);
        }

        foreach (var variable in Variables)
        {
            if (variable.Name == name)
            {
                return variable;
            }
        }

        return null;
    }
}
