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
    public void Keep<T>(string name, Locator<T> locator, string? tupleNames)
    {
        var accessors = Field.Static(name, () => locator(), value => locator() = value, tupleNames);
        Variables[name] = new DeclaredVariable(name, typeof(T), tupleNames, locator, () => locator(), accessors);
    }

    /// <summary>The means to read and write each variable, for the frame of a call in an entry.</summary>
    public Field[] Accessors() => [.. Variables.Values.Select(variable => variable.Accessors)];

    /// <summary>Has an entry's cells flushed after every later entry too, since its lambdas may run again.</summary>
    public void Track(Action flush) => flushes.Add(flush);

    internal void Flush() => flushes.ForEach(flush => flush());
}
