using MagicFrames.Reading;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.Testing.Asserting;

/// <summary>Copies the objects of an assertion's parts, before the test's code goes on to change them.</summary>
internal static class PartKeeper
{
    /// <summary>The parts of a failed assertion that were evaluated, in order.</summary>
    public static IReadOnlyList<KeptPart> KeepAll(AssertionDescription assertion, PartValue[] values)
    {
        var secrets = new SecretParts(assertion, values);
        var place = HashCode.Combine(assertion.File, assertion.Line);
        var shown = Enumerable.Range(0, assertion.Parts.Count).Where(index => assertion.Parts[index].IsShown);
        return [.. shown.Where(index => values[index].Type is not null).Select(Keep)];

        KeptPart Keep(int index)
        {
            var (part, noted) = (assertion.Parts[index], values[index]);
            var labels = TupleLabels.Of(noted.Type!, part.TupleNames);
            var value = new NamedValue(part.Text, Part.Item(noted.Value, noted.Type), secrets.IsSecret(index), labels);
            return new KeptPart(value, noted.EarlyCopy ?? Copy(noted, place), noted.MayHaveChanged);
        }
    }

    /// <summary>Copies one part's objects.</summary>
    /// <param name="part">One that has been evaluated.</param>
    /// <param name="place">A hash of the assertion. Each has a budget of copies for a second.</param>
    public static Snapshot Copy(PartValue part, int place) =>
        ValueReader.IsConstant(part.Value) ? Snapshot.None : Snapshot.Take(earlier: null, place, part, RootsOf);

    private static FrameRoots RootsOf(PartValue part) =>
        new([new Variable("part", part.Type!, part.Value, IsWritable: false)], This: null, FieldsUsed: null, []);
}
