using System.Globalization;

namespace MagicFrames.Testing.Asserting;

/// <summary>What the build knows of one part of an assertion.</summary>
internal sealed class PartDescription(string[] fields)
{
    /// <summary>False for an object that is noted only to ask it whether <see cref="MemberRead"/> is secret.</summary>
    public bool IsShown => fields[0].Length > 0;

    public string Text => fields[0];

    public string? TupleNames => NullIfEmpty(fields[1]);

    /// <summary>The parts from this index up to its own are the ones that it is made of.</summary>
    public int FirstInside => int.Parse(fields[2], CultureInfo.InvariantCulture);

    /// <summary>The field or property that the assertion goes on to read from it, if any.</summary>
    public string? MemberRead => NullIfEmpty(fields[3]);

    /// <summary>Whether it uses a member or a type that is declared <c>[Redacted]</c>.</summary>
    public bool UsesRedacted => fields[4].Length > 0;

    /// <summary>The names and strings in it, any of which could say that it is a secret.</summary>
    public IEnumerable<string> Names => fields.Skip(5);

    private static string? NullIfEmpty(string field) => field.Length == 0 ? null : field;
}
