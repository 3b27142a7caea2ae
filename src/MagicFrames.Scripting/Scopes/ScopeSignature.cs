namespace MagicFrames.Scripting.Scopes;

/// <summary>
/// Equal for scopes that can run the same compiled code, such as two snapshots from one site. It holds no values.
/// </summary>
internal sealed class ScopeSignature(string names, Type[] types) : IEquatable<ScopeSignature>
{
    private readonly string names = names;
    private readonly Type[] types = types;
    private readonly int hash = HashCode.Combine(names, types[^1]);

    public bool Equals(ScopeSignature? other) =>
        ReferenceEquals(this, other) || (names == other?.names && types.SequenceEqual(other.types));

    public override bool Equals(object? obj) => Equals(obj as ScopeSignature);

    public override int GetHashCode() => hash;
}
