using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MagicFrames.CompilerServices;

/// <summary>
/// What a thunk passes to a <c>ref</c>, <c>out</c> or <c>in</c> parameter. That is the variable itself wherever it has
/// the parameter's type. Otherwise it is a copy, which the <see cref="BoundCall"/> stores afterwards.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct RefArgument<T>
{
    private readonly ref T variable;
    private T copy;

    /// <param name="position">The parameter's position.</param>
    /// <param name="variable">The variable to pass.</param>
    /// <param name="lent">What has that variable, if it stands in for the real one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal RefArgument(int position, ref T variable, Lent<T>? lent = null)
    {
        this.variable = ref variable;
        copy = default!;
        Position = position;
        Lent = lent;
        LastStored = variable;
    }

    internal RefArgument(int position, T copy)
    {
        variable = ref Unsafe.NullRef<T>();
        this.copy = copy;
        Position = position;
        LastStored = copy;
    }

    /// <summary>The reference to pass.</summary>
    [UnscopedRef]
    public ref T Value => ref IsCopy ? ref copy : ref variable;

    internal readonly bool IsCopy => Unsafe.IsNullRef(ref variable);

    internal int Position { get; }

    internal Lent<T>? Lent { get; }

    /// <summary>The value that the frame last knew of, by which a change is noticed.</summary>
    internal T LastStored { get; set; }
}
