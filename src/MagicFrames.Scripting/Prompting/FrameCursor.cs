namespace MagicFrames.Scripting.Prompting;

/// <summary>The frames that a prompt can move between, innermost first, and the one that it is in.</summary>
internal sealed class FrameCursor(IReadOnlyList<Frame> frames)
{
    public IReadOnlyList<Frame> All => frames;

    public int Index { get; private set; }

    public Frame Current => frames[Index];

    public static FrameCursor From(Frame innermost)
    {
        var frames = new List<Frame>();
        for (Frame? frame = innermost; frame is { } found; frame = found.Caller)
        {
            frames.Add(found);
        }

        return new FrameCursor(frames);
    }

    /// <summary>False when there is no frame that way. A caller on another thread may have returned by now.</summary>
    public bool TryMove(int step)
    {
        for (var next = Index + step; next >= 0 && next < frames.Count; next += step)
        {
            if (frames[next].IsAvailable)
            {
                Index = next;
                return true;
            }
        }

        return false;
    }
}
