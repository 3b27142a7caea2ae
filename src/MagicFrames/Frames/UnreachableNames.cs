using System.ComponentModel;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Names that code at a site could use and its frames cannot. Many sites share one list, which stays text until
/// something asks for a name that the frame does not hold.
/// </summary>
/// <param name="names">The names, comma-separated.</param>
/// <param name="kinds">One letter for each name, which gives the reason.</param>
/// <param name="types">Makes each name's type, where the build recorded that.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UnreachableNames(string names, string kinds, Func<Type?[]>? types)
{
    private string[] Names => field ??= names.Split(',');

    internal IEnumerable<(string Name, NameKind Kind)> All => Names.Select((name, i) => (name, (NameKind)kinds[i]));

    internal Type? TypeOf(string name)
    {
        var index = Array.IndexOf(Names, name);
        return index < 0 ? null : types?.Invoke()[index];
    }
}
