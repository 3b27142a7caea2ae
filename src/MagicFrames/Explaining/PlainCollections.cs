using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Reading;

namespace MagicFrames.Explaining;

/// <summary>Reads the collections that run no user code to be read. A class derived from one of them might.</summary>
internal static class PlainCollections
{
    private static readonly ConditionalWeakTable<Type, DictionaryLayout> Layouts = [];

    public static bool IsList(object? collection) => IsExactly(collection, typeof(List<>));

    public static bool CanGrow(object? collection) => collection is not (Array or string or CopiedSpan);

    public static int? LengthOf(object? collection) =>
        collection switch
        {
            Array array => array.Length,
            string text => text.Length,
            CopiedSpan span => span.Length,
            _ when IsList(collection) || IsExactly(collection, typeof(Dictionary<,>)) => (
                (ICollection)collection!
            ).Count,
            _ => null,
        };

    public static decimal? OffsetOf(object? index, int length) =>
        index is Index written ? written.GetOffset(length) : Arithmetic.NumberIn(index);

    public static Value ItemAt(object collection, int offset) =>
        collection switch
        {
            string text => Value.Of(text[offset]),
            CopiedSpan span => offset < span.Items.Length ? Value.Of(span.Items.GetValue(offset)) : Value.Unknown,
            _ => Value.Of(((IList)collection)[offset]),
        };

    /// <summary>Gives an enum's constant its type, if the dictionary tells it.</summary>
    public static Value AsKeyOf(object? dictionary, Value key)
    {
        if (
            key.Object is EnumNumber constant
            && dictionary?.GetType().GenericTypeArguments is [{ IsEnum: true } type, _]
        )
        {
            return Value.Of(Enum.ToObject(type, constant.Number)).From(key) with { Part = key.Part };
        }

        return key;
    }

    /// <summary>
    /// False when a search might run user code. Else <paramref name="found"/> is known if the key is there.
    /// </summary>
    public static bool TrySearch(object? dictionary, object? key, out Value found)
    {
        found = Value.Unknown;
        if (key is null || !IsExactly(dictionary, typeof(Dictionary<,>)) || !ComparesPlainly(dictionary!, key))
        {
            return false;
        }

        var entries = (IDictionary)dictionary!;
        found = entries.Contains(key) ? Value.Of(entries[key]) : Value.Unknown;
        return true;
    }

    private static bool ComparesPlainly(object dictionary, object key)
    {
        var (keyType, comparerField) = Layouts.GetOrAdd(dictionary.GetType(), LayoutOf);
        if (keyType != key.GetType() || comparerField is not { } field)
        {
            return false;
        }

        // The default comparer of a value type is stored as null. A generic one may wrap the user's delegates.
        if (Fields.Read(dictionary, field)?.GetType() is not { } comparer)
        {
            return key.GetType().IsPrimitive || key is Enum or decimal or Guid or DateTime or DateOnly;
        }

        return key is string && Platform.Owns(comparer) && !comparer.IsGenericType;
    }

    [DynamicDependency("_comparer", typeof(Dictionary<,>))]
    private static DictionaryLayout LayoutOf(Type dictionary) =>
        new(dictionary.GenericTypeArguments[0], MemberFields.Find(dictionary, "_comparer"));

    private static bool IsExactly(object? value, Type definition) =>
        value?.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == definition;

    private sealed record DictionaryLayout(Type Key, FieldInfo? Comparer);
}
