using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Tells the run time of the names that code at a site could use but its frame cannot, so that none of them is taken to
/// be absent. A type can inherit hundreds of properties, so its sites share one list of its members.
/// </summary>
internal sealed class UnreachableLists(FileContext file)
{
    private const string ListType = Snippets.Support + "UnreachableNames";

    /// <summary>A type's list depends only on what a site may do with <c>this</c>. Null is an empty list.</summary>
    private readonly Dictionary<(StaticsClass, ISymbol, bool, bool, bool), string?> ofMembers = [];

    /// <summary>The call to append to a site's description; empty when there is nothing to list.</summary>
    public string Lacking(CallerNames names, Function function, StaticsClass statics, SyntaxNode place)
    {
        // The site names these already. They are listed again for the sake of their types.
        var primaryParameters = names.Fields.Where(field => field.Symbol is IParameterSymbol);
        var uncaptured = names.Variables.Concat(primaryParameters).Where(name => name.Kind.IsMerelyNotCaptured());
        var ofVariables = Write(uncaptured, statics, place);

        var key = (statics, function.DeclaringType, names.HasThis, names.CouldUseThis, names.CouldUsePrimaryParameters);
        if (!ofMembers.TryGetValue(key, out var members))
        {
            members = Write(UnreachableFields(names, statics, place).Concat(names.OtherMembers), statics, place);
            ofMembers[key] = members;
        }

        var lists = new[] { ofVariables, members }.OfType<string>().ToArray();
        return lists.Length == 0 ? "" : $".Lacking({string.Join(", ", lists)})";
    }

    private IEnumerable<ScopeName> UnreachableFields(CallerNames names, StaticsClass statics, SyntaxNode place)
    {
        foreach (var field in names.Fields.Where(field => field.Symbol is not IParameterSymbol))
        {
            if (field.Kind == NameKind.ThisNotCaptured)
            {
                yield return field;
            }
            else if (field.Kind.HasValue() && (!statics.IsNested || file.Types.TryWrite(field.Type, place) is null))
            {
                // No accessor can be written for it. A site that stores the field itself finds that first.
                yield return field with
                {
                    Kind = NameKind.UnsupportedMember,
                };
            }
        }
    }

    /// <summary>Gives the expression that reads the list; null for no names.</summary>
    private string? Write(IEnumerable<ScopeName> unreachable, StaticsClass statics, SyntaxNode place)
    {
        var all = unreachable.ToArray();
        if (all.Length == 0)
        {
            return null;
        }

        var names = Snippets.Literal(string.Join(",", all.Select(name => name.Name)));
        var kinds = Snippets.Literal(new string([.. all.Select(name => (char)name.Kind)]));
        var types = Array.ConvertAll(all, name => statics.IsNested ? TypeOf(name, place) : null);
        var makeTypes = types.All(type => type is null)
            ? "null"
            : $"() => new global::System.Type[] {{ {string.Join(", ", types.Select(type => type ?? "null"))} }}";
        var list = $"new {ListType}({names}, {kinds}, {makeTypes})";
        return statics.Share(list, ListType, () => list);
    }

    /// <summary>Only for what is merely not captured: the types of all properties would defeat trimming.</summary>
    private string? TypeOf(ScopeName name, SyntaxNode place)
    {
        if (!name.Kind.IsMerelyNotCaptured() || name.Type is not { } type || type.WhyNotHeld() is not null)
        {
            return null;
        }

        if (type is IDynamicTypeSymbol)
        {
            return "typeof(object)";
        }

        // The list is a static field of the type, where the type parameters of a method or an extension mean nothing.
        var isOfType = type.Parts()
            .OfType<ITypeParameterSymbol>()
            .All(parameter => parameter.ContainingSymbol is INamedTypeSymbol { IsExtension: false });
        return isOfType && file.Types.TryWrite(type, place) is { } text ? $"typeof({text})" : null;
    }
}
