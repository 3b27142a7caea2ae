using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>
/// The element names that the declarations round a value give their tuples. A tuple does not carry its names, so it is
/// matched to them by its type, which finds it inside any collection or wrapper.
/// </summary>
internal sealed record TupleLabels(Type Tuple, string?[] Names, TupleLabels? Others)
{
    /// <param name="declared">The type of a variable.</param>
    /// <param name="names">
    /// Its tuple element names as the build writes them: comma-separated, in the order of
    /// <see cref="TupleElementNamesAttribute"/>.
    /// </param>
    public static TupleLabels? Of(Type declared, string? names) =>
        names is null ? null : Add(declared, new(names.Split(',')), null);

    public static TupleLabels? Of(Part part, TupleLabels? outer)
    {
        if (part.Field?.Field is not { } field)
        {
            return outer;
        }

        var canHoldTuples = field.FieldType.IsGenericType || field.FieldType.IsArray;
        var names = canHoldTuples ? field.GetCustomAttribute<TupleElementNamesAttribute>() : null;
        return names is null ? outer : Add(field.FieldType, new(names.TransformNames), outer);
    }

    /// <summary>A secret name for this element of a tuple of this type, if any declaration gives it one.</summary>
    public string? SecretName(Type tuple, int index, SecretNames secrets)
    {
        if (tuple == Tuple && secrets.IsSecret(Names[index]))
        {
            return Names[index];
        }

        return Others?.SecretName(tuple, index, secrets);
    }

    private static TupleLabels? Add(Type type, Queue<string?> names, TupleLabels? labels)
    {
        if (type.IsValueType && Fields.IsTuple(type))
        {
            var own = new string?[Fields.TupleElementTypes(type).Length];
            for (var i = 0; i < own.Length && names.Count > 0; i++)
            {
                own[i] = names.Dequeue();
            }

            labels = new(type, own, labels);
        }

        Type[] parts = type.IsArray ? [type.GetElementType()!] : type.GetGenericArguments();
        foreach (var part in parts)
        {
            labels = Add(part, names, labels);
        }

        return labels;
    }
}
