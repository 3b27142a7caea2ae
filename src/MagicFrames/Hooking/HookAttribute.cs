namespace MagicFrames;

/// <summary>Makes a method a hook, which <see cref="Hooks.Add(object)"/> registers for an event.</summary>
/// <param name="name">The event.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class HookAttribute(string name) : Attribute
{
    /// <summary>The event.</summary>
    public string Name => name;

    /// <summary>Lower runs earlier. The default is 0.</summary>
    public int Order { get; set; }
}
