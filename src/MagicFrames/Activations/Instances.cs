namespace MagicFrames;

/// <summary>Remembers which objects one run of a method created, until that run ends.</summary>
public static class Instances
{
    /// <summary>
    /// Notes that a run created an object. Call it from a constructor that takes <c>Activation creator = default</c>.
    /// </summary>
    public static void Track(object instance, Activation activation)
    {
        ArgumentNullException.ThrowIfNull(instance);
        activation.Running.Track(instance);
    }

    /// <summary>
    /// The tracked objects that this run of the calling method has created, assigned or not, oldest first.
    /// </summary>
    public static IReadOnlyList<T> Created<T>(Activation activation = default) => activation.Running.Tracked<T>();
}
