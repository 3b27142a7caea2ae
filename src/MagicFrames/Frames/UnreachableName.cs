namespace MagicFrames;

/// <summary>
/// A name that the caller's code could use at the call, but that its <see cref="Frame"/> does not hold.
/// </summary>
/// <param name="Name">The name, without any <c>@</c>.</param>
/// <param name="Type">
/// The declared type of a variable, field or primary constructor parameter that is merely not captured. Null for any
/// other name, and for a type that is anonymous or has a method's type parameter in it.
/// </param>
/// <param name="Reason">Why, and what to write instead. It ends the sentence "'name' is ...".</param>
public readonly record struct UnreachableName(string Name, Type? Type, string Reason)
{
    /// <summary>The name and the reason, as sentences.</summary>
    public override string ToString() => $"'{Name}' is {Reason}.";
}
