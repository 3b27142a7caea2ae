using System.Collections;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>Reads the collections that have no enumerator: inline arrays, fixed buffers and <see cref="Memory{T}"/>.</summary>
internal static class Buffers
{
    /// <summary>The element type of an inline array or fixed buffer, whose one field stands for many; else null.</summary>
    public static Type? InlineElementOf(Type type) =>
        type.IsValueType
        && Fields.DeclaredBy(type) is [var first]
        && (
            type.Name.EndsWith(">e__FixedBuffer", StringComparison.Ordinal)
            || type.IsDefined(typeof(InlineArrayAttribute), inherit: false)
        )
            ? first.FieldType
            : null;

    public static int InlineLength(Type type, Type element) =>
        RuntimeHelpers.SizeOf(type.TypeHandle) / RuntimeHelpers.SizeOf(element.TypeHandle);

    public static IEnumerator InlineItems(object boxed, Type element)
    {
        var (length, size) = (InlineLength(boxed.GetType(), element), RuntimeHelpers.SizeOf(element.TypeHandle));
        for (var i = 0; i < length; i++)
        {
            // A box keeps its contents where a StrongBox keeps its only field.
            yield return RuntimeHelpers.Box(
                ref Unsafe.Add(ref Unsafe.As<StrongBox<byte>>(boxed).Value, i * size),
                element.TypeHandle
            );
        }
    }

    /// <summary>The part of an array that a memory covers; null when a memory manager, which may be the user's, holds the items.</summary>
    public static ArraySlice? SliceOf(object memory)
    {
        var type = memory.GetType();
        var items = Fields.Read(memory, type, "_object") ?? Array.Empty<object>();

        // The top bit of the index says that the array is pinned.
        return items is Array array
            ? new ArraySlice(
                array,
                (int)Fields.Read(memory, type, "_index")! & int.MaxValue,
                (int)Fields.Read(memory, type, "_length")!
            )
            : null;
    }
}

internal sealed class ArraySlice(Array array, int start, int length) : IEnumerable
{
    public int Length => length;

    public IEnumerator GetEnumerator()
    {
        for (var i = 0; i < length; i++)
        {
            yield return array.GetValue(start + i);
        }
    }
}
