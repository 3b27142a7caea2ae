using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// What one site's frame stores, in order, and the code that puts it in and writes it back. Most variables are copied.
/// For one that other code can change during the call, the frame stores its location instead.
/// </summary>
internal sealed class FrameLayout
{
    private const string InPlace = Snippets.Support + "InPlace";

    /// <summary>For each stored name, an expression for its location; null for one that is copied.</summary>
    private readonly string?[] locations;

    /// <param name="names">What is in scope at the site.</param>
    /// <param name="type">The type that the site is in.</param>
    /// <param name="isUsedByAClosure">Whether a closure can use a variable during the call.</param>
    public FrameLayout(CallerNames names, INamedTypeSymbol type, Func<ISymbol, bool> isUsedByAClosure)
    {
        Names = names;

        // A variable hides a field of its name, unless the variable is itself out of the frame's reach.
        var fields = names.Fields.Where(field => names.ForReading(field.Name) == field).ToArray();
        var storedFields = fields.Where(field => FieldTable.IsStoredInFrame(field, type)).ToArray();
        ScopeName[] self =
            names.HasThis && !type.IsRefLikeType ? [new ScopeName("this", type, type, NameKind.This, "this")] : [];
        Stored = [.. names.Variables.Concat(self).Concat(storedFields).Where(name => name.Kind.HasValue())];
        locations = [.. Stored.Select(name => LocationOf(name, type, isUsedByAClosure))];

        // The run time learns about the other fields from the type's field table.
        var listedFields = fields.Where(field => field.Kind.CannotBeHeld() || storedFields.Contains(field));
        Absent = [.. names.Variables.Concat(listedFields).Where(name => !name.Kind.HasValue())];
    }

    /// <summary>Everything that is in scope at the site.</summary>
    public CallerNames Names { get; }

    /// <summary>The names that have a place in the frame's storage.</summary>
    public IReadOnlyList<ScopeName> Stored { get; }

    /// <summary>The names that are in scope but not held. Each one's kind says why.</summary>
    public IReadOnlyList<ScopeName> Absent { get; }

    /// <summary>An expression for the struct that has the stored values.</summary>
    public string Values => Pack(index => locations[index]!);

    /// <summary>As <see cref="Values"/>, for a frameless call, which uses only what is copied.</summary>
    public string CopiedValues => Pack(index => $"{InPlace}.Omitted(ref {Stored[index].Access})");

    /// <summary>The variables that are reached through a lambda that the site adds.</summary>
    public IEnumerable<ScopeName> Captured =>
        Stored.Where((name, index) => name.Kind.IsVariable() && locations[index] is not null);

    /// <summary>The copied names whose values go back to the caller, with their indexes.</summary>
    public IEnumerable<(ScopeName Name, int Index)> WrittenBack =>
        Stored
            .Select((name, index) => (Name: name, Index: index))
            .Where(each => each.Name.Kind.IsWritable() && locations[each.Index] is null);

    /// <summary>
    /// An expression that ends the frame, if it was begun, and writes back the variables that were set.
    /// </summary>
    /// <param name="lease">The variable that has the frame's storage.</param>
    /// <param name="position">Where the expression will stand. Variables out of scope there are left out.</param>
    /// <param name="only">Chooses the variables, if not all are wanted.</param>
    public string Close(string lease, int position, Func<ScopeName, bool>? only = null)
    {
        var endAndWriteBack = $"({lease}.End() && {WriteBack(lease, position, only)})";
        return $"({lease} != null && ({endAndWriteBack} | {lease}.Release(out {lease})))";
    }

    /// <summary>As <see cref="Close"/>, but leaves the frame live.</summary>
    public string Flush(string lease, int position) =>
        $"({lease} != null && ({WriteBack(lease, position, only: null)} | {lease}.ForgetWrites()))";

    /// <summary>The fields that lead to a stored value in <see cref="Values"/>.</summary>
    public string PathTo(int index) => ValuesTree.PathTo(index, Stored.Count);

    private static string? LocationOf(ScopeName name, INamedTypeSymbol type, Func<ISymbol, bool> isUsedByAClosure)
    {
        if (name.Kind == NameKind.Writable && isUsedByAClosure(name.Symbol))
        {
            // The lambda joins the closure that has the variable, and in a loop the compiler keeps its delegate there.
            var body = Snippets.Hidden($"ref {InPlace}.OnHeap(ref {name.Access})");
            return $"{InPlace}.Captured(() => {body})";
        }

        var isPrimaryConstructorParameter = name is { Kind: NameKind.Field, Symbol: IParameterSymbol };
        return isPrimaryConstructorParameter && type.IsReferenceType
            ? $"{InPlace}.Within(this, ref {name.Access})"
            : null;
    }

    private static bool CanBeNamedAt(ScopeName name, int position) =>
        name.Local is not { } local || (local.DeclaredAt <= position && local.IsInScopeAt(position));

    private static string Take(string lease, int index, ScopeName name)
    {
        if (name.Symbol is not IPropertySymbol)
        {
            return $"{lease}.Take({index}, out {name.Access})";
        }

        // A property cannot be an 'out' argument.
        return Snippets.Do($"(object)({name.Access} = {lease}.Read<{TypeWriter.Write(name.Type!)}>({index}))");
    }

    private string Pack(Func<int, string> location) =>
        ValuesTree.Pack([.. Stored.Select((name, index) => locations[index] is null ? name.Value : location(index))]);

    private string WriteBack(string lease, int position, Func<ScopeName, bool>? only)
    {
        var writes = WrittenBack
            .Where(each => CanBeNamedAt(each.Name, position) && (only is null || only(each.Name)))
            .Select(each => $"({lease}.IsSet({each.Index}) && {Take(lease, each.Index, each.Name)})")
            .ToArray();
        return writes.Length == 0 ? "true" : $"({string.Join(" | ", writes)})";
    }
}
