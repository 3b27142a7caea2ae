using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>
/// Copies of each value about as much as the renderer will show. It goes in the renderer's order, and stops where the
/// text would be too deep or too long, so that the allowance is not spent on what nobody will see.
/// </summary>
/// <param name="copies">Takes the copies.</param>
/// <param name="options">The renderer's limits.</param>
/// <param name="allowance">The <see cref="Copies.Cost"/> at which to stop.</param>
internal sealed class ShownPartCopier(Copies copies, RenderOptions options, int allowance)
{
    /// <summary>A short value and the comma after it.</summary>
    private const int CharactersPerPart = 3;

    private readonly ReadLimits limits = options.ReadLimits;
    private long charactersLeft;

    /// <summary>Copies some values, the most important first, each with the depth at which it is shown.</summary>
    public void Copy(List<(object? Value, int Depth)> values)
    {
        // The top level of every value matters more than the inside of the first.
        foreach (var (value, _) in values)
        {
            if (copies.Cost < allowance && !ValueReader.IsConstant(value))
            {
                copies.AddAlone(value, limits);
            }
        }

        foreach (var (value, depth) in values)
        {
            charactersLeft = options.MaxLength;
            Copy(value, depth);
        }
    }

    private void Copy(object? value, int depth)
    {
        var isPastLimits = depth >= options.MaxDepth || charactersLeft <= 0 || copies.Cost >= allowance;
        if (isPastLimits || ValueReader.IsConstant(value) || Services.Include(value))
        {
            return;
        }

        if (copies.AddToFollow(value, depth, limits) is not { } view)
        {
            return;
        }

        charactersLeft -= view.Label.Length;
        CopyParts(view.Arguments, depth + 1);
        CopyParts(view.Members, depth + 1);
        CopyParts(view.Items, depth + 1);
        CopyParts(view.Entries, depth + 1);
    }

    private void CopyParts(IReadOnlyList<Part>? parts, int depth)
    {
        for (var i = 0; parts is not null && i < parts.Count && i < limits.Items; i++)
        {
            // The text is always longer than this count, which leaves room for what redaction will not show.
            var part = parts[i];
            charactersLeft -= CharactersPerPart + (part.Name?.Length ?? 0);
            Copy(part.Key, depth);
            Copy(part.Value, depth);
        }
    }
}
