namespace MagicFrames.Reading;

/// <summary>A member, item or entry of a <see cref="ValueView"/>.</summary>
/// <param name="Name">A member's name.</param>
/// <param name="Value">Any object, or a <see cref="ValueView"/> that is to be written as it stands.</param>
internal readonly record struct Part(string? Name, object? Value)
{
    /// <summary>An entry's key.</summary>
    public object? Key { get; init; }

    /// <summary>The type of the variable, field or element that holds the value, where that is known.</summary>
    public Type? DeclaredType { get; init; }

    /// <summary>The field that the value was read from, if it was.</summary>
    public SourceField? Field { get; init; }

    public static Part Item(object? value) => new(null, value);

    public static Part Item(object? value, Type? declaredType) => new(null, value) { DeclaredType = declaredType };

    public static Part Entry(object? key, object? value) => new(null, value) { Key = key };
}
