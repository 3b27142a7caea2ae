using MagicFrames.CompilerServices;

namespace MagicFrames;

/// <summary>
/// One run of the calling method: its identity and its end. Declare an optional parameter
/// <c>Activation activation = default</c>, and the build fills it in at each call that omits it.
/// </summary>
public readonly struct Activation : IEquatable<Activation>
{
    private readonly ActivationState? state;

    internal Activation(ActivationState state) => this.state = state;

    /// <summary>False when the build did not fill this value in, or the run has ended.</summary>
    public bool IsAvailable => state is { HasEnded: false };

    /// <summary>The state of a run that has not ended.</summary>
    internal ActivationState Running =>
        state switch
        {
            null => throw MagicException.NotRewritten(
                "This Activation",
                " A hook, or a function that Magic.Call binds at run time, is given none either."
            ),
            { HasEnded: true } => throw ActivationState.Ended(),
            _ => state,
        };

    /// <summary>True when both are the same run of the same method.</summary>
    public static bool operator ==(Activation left, Activation right) => left.Equals(right);

    /// <summary>True when they are different runs.</summary>
    public static bool operator !=(Activation left, Activation right) => !left.Equals(right);

    /// <summary>Runs an action when the calling method returns or throws. Actions run last in, first out.</summary>
    /// <remarks>
    /// An iterator's run ends when it finishes or is disposed; an async method's, before its task completes.
    /// </remarks>
    public void OnExit(Action action)
    {
        ArgumentNullException.ThrowIfNull(action);
        Running.OnExit(action);
    }

    /// <inheritdoc/>
    public bool Equals(Activation other) => state == other.state;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Activation other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => state?.GetHashCode() ?? 0;
}
