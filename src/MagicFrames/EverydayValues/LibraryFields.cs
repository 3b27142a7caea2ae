using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>
/// Reads, by name, the fields that a library's types declare. An auto-property's field has the property's name. The
/// fields of a user's derived class are not seen, so they cannot be taken for the library's.
/// </summary>
internal static class LibraryFields
{
    private static readonly ConditionalWeakTable<Type, Dictionary<string, FieldInfo>> ByType = [];

    public static FieldInfo? FindField(this object owner, string name) =>
        ByType.GetOrAdd(owner.GetType(), ListFields).GetValueOrDefault(name);

    /// <exception cref="MissingFieldException">There is no such field.</exception>
    public static object? Field(this object owner, string name) =>
        Fields.Read(owner, owner.FindField(name) ?? throw Missing(owner, name));

    /// <exception cref="MissingFieldException">There is no such field, or it holds no such value.</exception>
    public static T Field<T>(this object owner, string name)
        where T : notnull => owner.Field(name) is T value ? value : throw Missing(owner, name);

    /// <exception cref="MissingFieldException">There is no such field, or it holds another kind of value.</exception>
    public static T? FieldOrNull<T>(this object owner, string name)
        where T : class => owner.Field(name) is { } value ? value as T ?? throw Missing(owner, name) : null;

    /// <summary>Null also when there is no such field.</summary>
    public static object? FieldIfAny(this object owner, string name) =>
        owner.FindField(name) is { } field ? Fields.Read(owner, field) : null;

    public static IEnumerable<object?> AllFields(this object owner) =>
        ByType.GetOrAdd(owner.GetType(), ListFields).Values.Select(field => Fields.Read(owner, field));

    /// <summary>The items of a collection that a library made for itself.</summary>
    /// <exception cref="MissingFieldException">Its items cannot be read without running user code.</exception>
    public static IEnumerable<object?> ItemsIn(this object owner, string name, out int? count)
    {
        if (owner.Field(name) is not { } collection)
        {
            count = 0;
            return [];
        }

        var container = Container.Open(ref collection) ?? throw Missing(owner, name);
        count = container.Count(collection);
        return container.Items(collection);
    }

    private static MissingFieldException Missing(object owner, string name) => new(owner.GetType().Name, name);

    private static Dictionary<string, FieldInfo> ListFields(Type type)
    {
        var fields = new Dictionary<string, FieldInfo>();
        for (var declaring = type; declaring is not null; declaring = declaring.BaseType)
        {
            foreach (var field in Libraries.Own(declaring) ? Fields.DeclaredBy(declaring) : [])
            {
                // The compiler calls an auto-property's field <Name>k__BackingField.
                fields.TryAdd(field.Name.TrimStart('<').Split('>')[0], field);
            }
        }

        return fields;
    }
}
