namespace MagicFrames.Rendering;

// Lists, dictionaries and arrays of any rank.
internal sealed partial class Renderer
{
    private const int MostItemsToCopy = 10_000;

    private void WriteCollection(Container container, object collection, int depth)
    {
        if (collection is Array { Rank: > 1 } array)
        {
            WriteDimension(array, new int[array.Rank], 0, depth);
        }
        else if (container.CopiesItself && container.Count(collection) is > MostItemsToCopy and var count)
        {
            output.Write($"[{TextOutput.More} ").Write(count).Write(" more]");
        }
        else if (container.IsDictionary)
        {
            WriteList(
                "{ ",
                container.Items(collection),
                () => container.Count(collection),
                " }",
                depth,
                item => WritePair(Fields.AsPair(item)!.Value, depth)
            );
        }
        else
        {
            WriteList(
                "[",
                container.Items(collection),
                () => container.Count(collection),
                "]",
                depth,
                item => Write(item, depth + 1)
            );
        }
    }

    private void WriteDimension(Array array, int[] indices, int dimension, int depth)
    {
        var length = array.GetLength(dimension);
        WriteList(
            "[",
            Enumerable.Range(array.GetLowerBound(dimension), length),
            () => length,
            "]",
            depth,
            index =>
            {
                indices[dimension] = index;
                if (dimension + 1 < array.Rank)
                {
                    WriteDimension(array, indices, dimension + 1, depth);
                }
                else
                {
                    Write(array.GetValue(indices), depth + 1);
                }
            }
        );
    }

    private void WritePair((object? Key, object? Value) pair, int depth)
    {
        if (depth >= options.MaxDepth)
        {
            output.Write(TextOutput.More);
            return;
        }

        output.Write("[");
        Write(pair.Key, depth + 1);
        output.Write("] = ");
        WriteNamed(NameIn(pair.Key), pair.Value, depth + 1);
    }

    private static string? NameIn(object? key) => key is string or Enum ? key.ToString() : null;

    private void WriteList<T>(
        string start,
        IEnumerable<T> items,
        Func<int?> count,
        string end,
        int depth,
        Action<T> writeItem
    )
    {
        output.Write(start);
        var written = 0;
        try
        {
            foreach (var item in items)
            {
                output.Write(written == 0 ? "" : ", ");
                if (output.IsFull || depth >= options.MaxDepth || written == options.MaxItems)
                {
                    output.Write(TextOutput.More);
                    if (depth < options.MaxDepth && count() - written is > 0 and var left)
                    {
                        output.Write(" ").Write(left).Write(" more");
                    }

                    written++;
                    break;
                }

                written++;
                writeItem(item);
            }
        }
        catch (Exception exception)
            when (exception
                    is InvalidOperationException
                        or IndexOutOfRangeException
                        or NullReferenceException
                        or ArgumentException
            )
        {
            output.Write(written++ == 0 ? "" : ", ").Write($"{TextOutput.More} (changed while being read)");
        }

        output.Write(written == 0 ? end.AsSpan().TrimStart() : end);
    }
}
