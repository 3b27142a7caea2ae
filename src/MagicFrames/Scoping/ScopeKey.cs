using System.Runtime.CompilerServices;

namespace MagicFrames.Scoping;

/// <summary>What a binding is for: a <see cref="DynamicVariable{T}"/>, or a <see cref="StackEnv"/> name.</summary>
/// <param name="Hash">A variable's serial number, or a name's hash code with the sign bit set.</param>
/// <param name="Name">The name. That of a variable is for messages only.</param>
internal readonly record struct ScopeKey(int Hash, string Name)
{
    private static int lastVariable;

    public bool IsName => Hash < 0;

    public static ScopeKey ForVariable(string name) =>
        new(Interlocked.Increment(ref lastVariable) & int.MaxValue, name);

    public static ScopeKey ForName(string name) => new(name.GetHashCode(StringComparison.Ordinal) | int.MinValue, name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(ScopeKey other) => Hash == other.Hash && (!other.IsName || Name == other.Name);

    public override int GetHashCode() => Hash;
}
