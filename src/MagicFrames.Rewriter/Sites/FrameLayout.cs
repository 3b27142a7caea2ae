using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Sites;

/// <summary>What one site's frame stores, in order, and the code that copies it in and back out.</summary>
internal sealed class FrameLayout
{
    private const int Leaf = 4;

    private static readonly string[] LeafFields = [".First", ".Second", ".Third", ".Fourth"];

    public FrameLayout(CallerNames names, INamedTypeSymbol type)
    {
        // A variable hides a field of its name, unless it is itself out of the frame's reach.
        var fields = names.Fields.Where(field => names.ForReading(field.Name) == field).ToArray();
        var self =
            names.HasThis && !type.IsRefLikeType
                ? [new ScopeName("this", type, type, NameKind.This, "this")]
                : Array.Empty<ScopeName>();
        Stored =
        [
            .. names.Variables.Where(name => name.Kind.HasValue()),
            .. self,
            .. fields.Where(field => field.Kind.HasValue() && FieldTable.IsCopied(field, type)),
        ];
        Absent =
        [
            .. names
                .Variables.Concat(fields.Where(field => field.Kind.CannotBeHeld() || FieldTable.IsCopied(field, type)))
                .Where(name => !name.Kind.HasValue()),
        ];
    }

    public IReadOnlyList<ScopeName> Stored { get; }

    public IReadOnlyList<ScopeName> Absent { get; }

    public string Values => Pack(0, Stored.Count);

    /// <summary>An expression that ends the frame, if it was begun, and writes back the variables that were set.</summary>
    /// <param name="lease">The variable that has the frame's storage.</param>
    /// <param name="position">Where the expression will stand; variables that are out of scope there are left out.</param>
    /// <param name="only">Chooses the variables, if not all are wanted.</param>
    public string Close(string lease, int position, Func<ScopeName, bool>? only = null) =>
        $"({lease} != null && (({lease}.End() && {WriteBack(lease, position, only)}) | {lease}.Release(out {lease})))";

    /// <summary>As <see cref="Close"/>, leaving the frame live.</summary>
    public string Flush(string lease, int position) =>
        $"({lease} != null && ({WriteBack(lease, position)} | {lease}.ForgetWrites()))";

    /// <summary>The fields that lead to a stored value in <see cref="Values"/>.</summary>
    public string PathTo(int index) => PathTo(index, Stored.Count);

    private static string PathTo(int index, int count) =>
        count <= Leaf ? LeafFields[index]
        : index < LeftCount(count) ? ".Left" + PathTo(index, LeftCount(count))
        : ".Right" + PathTo(index - LeftCount(count), count - LeftCount(count));

    private static int LeftCount(int count) => (count + Leaf - 1) / Leaf / 2 * Leaf;

    private static string Take(string lease, int index, ScopeName name) =>
        name.Symbol is IPropertySymbol
            ? Snippets.Do($"(object)({name.Access} = {lease}.Read<{TypeWriter.Write(name.Type!)}>({index}))")
            : $"{lease}.Take({index}, out {name.Access})";

    private string WriteBack(string lease, int position, Func<ScopeName, bool>? only = null)
    {
        var writes = Stored
            .Select((name, index) => (name, index))
            .Where(each =>
                each.name.Kind.IsWritable()
                && (each.name.Local is not { } local || (local.DeclaredAt <= position && local.IsInScopeAt(position)))
            )
            .Where(each => only?.Invoke(each.name) != false)
            .Select(each => $"({lease}.IsSet({each.index}) && {Take(lease, each.index, each.name)})")
            .ToArray();
        return writes.Length == 0 ? "true" : $"({string.Join(" | ", writes)})";
    }

    private string Pack(int start, int count)
    {
        var left = LeftCount(count);
        return count <= Leaf
            ? $"{Snippets.Support}Values.Of({string.Join(", ", Stored.Skip(start).Take(count).Select(name => name.Value))})"
            : $"{Snippets.Support}Values.Join({Pack(start, left)}, {Pack(start + left, count - left)})";
    }
}
