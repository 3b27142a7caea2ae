using System.Collections;
using System.Runtime.CompilerServices;

namespace MagicFrames.Reading;

/// <summary>
/// Reads the collections that have no enumerator: inline arrays, fixed buffers and <see cref="Memory{T}"/>.
/// </summary>
internal static class Buffers
{
    /// <summary>
    /// The element type of an inline array or fixed buffer, whose one field stands for many; else null.
    /// </summary>
    public static Type? InlineElementOf(Type type)
    {
        if (!type.IsValueType || Fields.DeclaredBy(type) is not [var onlyField])
        {
            return null;
        }

        var isFixedBuffer = type.Name.EndsWith(">e__FixedBuffer", StringComparison.Ordinal);
        var isInlineArray = type.IsDefined(typeof(InlineArrayAttribute), inherit: false);
        return isFixedBuffer || isInlineArray ? onlyField.FieldType : null;
    }

    public static int InlineLength(Type type, Type element) =>
        RuntimeHelpers.SizeOf(type.TypeHandle) / RuntimeHelpers.SizeOf(element.TypeHandle);

    public static IEnumerator InlineItems(object boxed, Type element)
    {
        var length = InlineLength(boxed.GetType(), element);
        var size = RuntimeHelpers.SizeOf(element.TypeHandle);
        for (var i = 0; i < length; i++)
        {
            yield return ItemAt(boxed, i * size, element);
        }
    }

    /// <summary>
    /// The part of an array that a memory covers; null when a memory manager, which may be the user's, holds the items.
    /// </summary>
    public static ArraySlice? SliceOf(object memory)
    {
        var type = memory.GetType();
        var items = Fields.Read(memory, type, "_object") ?? Array.Empty<object>();
        if (items is not Array array)
        {
            return null;
        }

        // The top bit of the index says that the array is pinned.
        var start = (int)Fields.Read(memory, type, "_index")! & int.MaxValue;
        var length = (int)Fields.Read(memory, type, "_length")!;
        return new ArraySlice(array, start, length);
    }

    private static object? ItemAt(object boxed, int offset, Type element)
    {
        // A box keeps its contents where a StrongBox keeps its only field.
        ref var contents = ref Unsafe.As<StrongBox<byte>>(boxed).Value;
        return RuntimeHelpers.Box(ref Unsafe.Add(ref contents, offset), element.TypeHandle);
    }
}
