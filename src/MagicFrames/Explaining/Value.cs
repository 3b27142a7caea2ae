using System.Reflection;

namespace MagicFrames.Explaining;

/// <summary>A field that a value was read through. Its declaration may make the value a secret.</summary>
/// <param name="Owner">Null for a static field.</param>
/// <param name="Field">The field.</param>
internal readonly record struct FieldUse(object? Owner, FieldInfo Field);

/// <summary>The number of an enum's constant, until something says which enum that is.</summary>
internal sealed record EnumNumber(int Number);

/// <summary>What is known of the value of one part of a statement.</summary>
internal readonly record struct Value
{
    /// <summary>The <see cref="ReadAfter"/> of a value that no code can change.</summary>
    public const int Fixed = int.MaxValue;

    public static Value Unknown => new() { ReadAfter = Fixed, Sources = [] };

    public static Value NotNull => Unknown with { IsNotNull = true };

    public bool IsKnown { get; private init; }

    public object? Object { get; private init; }

    public bool IsNull => IsKnown && Object is null;

    public bool IsNotNull { get; init; }

    /// <summary>
    /// How many changes the statement had made when the oldest changeable thing in this value was read. We see only the
    /// state at the throw, so after one more change we no longer know what was read.
    /// </summary>
    public int ReadAfter { get; init; }

    /// <summary>Its place in the statement's text, if it can be blamed.</summary>
    public Range? Part { get; init; }

    public FieldUse[] Sources { get; init; }

    public static Value Of(object? known) =>
        Unknown with
        {
            IsKnown = true,
            Object = known,
            IsNotNull = known is not null,
        };

    /// <summary>This value, as worked out from another: it holds only as long as that does.</summary>
    public Value From(Value origin) =>
        this with
        {
            ReadAfter = Math.Min(ReadAfter, origin.ReadAfter),
            Sources = origin.Sources.Length == 0 ? Sources : [.. origin.Sources, .. Sources],
        };
}
