using System.Runtime.CompilerServices;

namespace MagicFrames.Scoping;

/// <summary>One place in a <see cref="BindingTable"/>, and the table for other keys that hash to it.</summary>
internal readonly record struct TableEntry(ScopeBinding? Binding, TableEntry[]? Below);

/// <summary>
/// An immutable hash trie of bindings. A read is usually one probe. Adding a key copies only the tables on the way to
/// it, so the bindings of a long chain share nearly all of theirs.
/// </summary>
internal static class BindingTable
{
    private const int BitsPerLevel = 3;
    private const int Width = 1 << BitsPerLevel;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScopeBinding? Find(TableEntry[]? table, ScopeKey key)
    {
        for (var hash = key.Hash; table is not null; hash >>>= BitsPerLevel)
        {
            ref readonly var entry = ref table[hash & (Width - 1)];
            if (entry.Binding is not { } binding || binding.Key == key)
            {
                return entry.Binding;
            }

            table = entry.Below;
        }

        return null;
    }

    public static TableEntry[] With(TableEntry[]? table, ScopeBinding binding) =>
        With(table, binding, binding.Key.Hash);

    public static IEnumerable<ScopeBinding> All(TableEntry[]? table) =>
        (table ?? [])
            .Where(entry => entry.Binding is not null)
            .SelectMany(entry => All(entry.Below).Prepend(entry.Binding!));

    private static TableEntry[] With(TableEntry[]? table, ScopeBinding binding, int hash)
    {
        var copy = new TableEntry[Width];
        table.AsSpan().CopyTo(copy);
        ref var entry = ref copy[hash & (Width - 1)];
        if (entry.Binding is null || entry.Binding.Key == binding.Key)
        {
            entry = new TableEntry(binding, entry.Below);
        }
        else
        {
            entry = new TableEntry(entry.Binding, With(entry.Below, binding, hash >>> BitsPerLevel));
        }

        return copy;
    }
}
