using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.MagicCalls;

namespace MagicFrames.Rendering;

/// <summary>
/// The element names that the declarations round a value give their tuples. A tuple does not carry its names, so it is
/// matched to them by its type, which finds it inside any collection or holder.
/// </summary>
internal sealed record TupleLabels(Type Tuple, string?[] Names, TupleLabels? Others)
{
    /// <param name="declared">The type of a variable.</param>
    /// <param name="names">Its tuple element names as the build writes them: comma-separated, in the order of <see cref="TupleElementNamesAttribute"/>.</param>
    public static TupleLabels? Of(Type declared, string? names) =>
        names is null ? null : Add(declared, new(names.Split(',')), null);

    public static TupleLabels? Of(FieldInfo field, TupleLabels? outer) =>
        field.FieldType is { IsGenericType: true } or { IsArray: true }
        && field.GetCustomAttribute<TupleElementNamesAttribute>() is { } attribute
            ? Add(field.FieldType, new(attribute.TransformNames), outer)
            : outer;

    /// <summary>A name that marks this element of a tuple of this type as a secret, if any declaration gives it one.</summary>
    public string? SecretName(Type tuple, int index, SecretNames secrets) =>
        tuple == Tuple && Names[index] is { } name && secrets.IsSecret(name)
            ? name
            : Others?.SecretName(tuple, index, secrets);

    private static TupleLabels? Add(Type type, Queue<string?> names, TupleLabels? labels)
    {
        if (Signatures.TupleElements(type).Count() is > 0 and var count)
        {
            labels = new(
                type,
                [.. Enumerable.Range(0, count).Select(_ => names.TryDequeue(out var name) ? name : null)],
                labels
            );
        }

        Type[] parts = type.IsArray ? [type.GetElementType()!] : type.GetGenericArguments();
        return parts.Aggregate(labels, (found, part) => Add(part, names, found));
    }
}
