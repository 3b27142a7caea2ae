using System.ComponentModel;
using MagicFrames.Scripting.Compiling;

namespace MagicFrames.CompilerServices;

/// <summary>Gives a local of an earlier entry, which the lambda has moved to the heap by capturing it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T Locator<T>();

/// <summary>The variables that the entries at one prompt have declared.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Declarations
{
    private readonly List<Action> flushes = [];

    internal Declarations() { }

    internal OrderedDictionary<string, DeclaredVariable> Variables { get; } = [];

    /// <summary>Keeps a local for later entries.</summary>
    public void Keep<T>(string name, Locator<T> locator, string? tupleNames) =>
        Variables[name] = new DeclaredVariable(name, typeof(T), tupleNames, locator, () => locator());

    /// <summary>Has an entry's cells flushed after every later entry too, since its lambdas may run again.</summary>
    public void Track(Action flush) => flushes.Add(flush);

    internal void Flush() => flushes.ForEach(flush => flush());
}
