using MagicFrames.Frames;

namespace MagicFrames;

/// <summary>One variable of a <see cref="Frame"/>, with the value that it had when the list was read.</summary>
/// <param name="Name">The name, without any <c>@</c>.</param>
/// <param name="Type">The declared type.</param>
/// <param name="Value">The value, boxed.</param>
/// <param name="IsWritable">Whether the frame can set it.</param>
public readonly record struct Variable(string Name, Type Type, object? Value, bool IsWritable)
{
    /// <inheritdoc cref="Slot.TupleNames"/>
    internal string? TupleNames { get; init; }

    /// <summary>The member that it is in. A setter's name is all that says what its <c>value</c> is.</summary>
    internal string? Member { get; init; }

    /// <summary>The name and the rendered value, with secrets redacted.</summary>
    public override string ToString() => $"{Name} = {Inspect.RenderNamed(this)}";

    /// <inheritdoc/>
    public bool Equals(Variable other) =>
        (Name, Type, IsWritable) == (other.Name, other.Type, other.IsWritable) && Equals(Value, other.Value);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Type, Value, IsWritable);

    internal static Variable Of<T>(string name, T value, string? tupleNames = null) =>
        new(name, typeof(T), value, IsWritable: false) { TupleNames = tupleNames };
}
