using System.Globalization;

namespace MagicFrames.Testing.Asserting;

/// <summary>
/// Reads the constant that the build writes for an assertion. Its first line is the file, line and statement, and each
/// other line is a part. Tabs are between the fields.
/// </summary>
internal sealed class AssertionDescription
{
    private readonly string[] heading;

    public AssertionDescription(string description)
    {
        var records = Array.ConvertAll(description.Split('\n'), record => record.Split('\t'));
        heading = records[0];
        Parts = Array.ConvertAll(records[1..], fields => new PartDescription(fields));
    }

    public string File => heading[0];

    public int Line => int.Parse(heading[1], CultureInfo.InvariantCulture);

    /// <summary>Empty when the project keeps its source out of the assembly.</summary>
    public string Statement => heading[2];

    /// <summary>In the order of their evaluation.</summary>
    public IReadOnlyList<PartDescription> Parts { get; }
}
