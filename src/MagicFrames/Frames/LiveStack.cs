namespace MagicFrames.Frames;

/// <summary>The frames of the <c>[Inspectable]</c> methods that are calling, in this logical flow of control.</summary>
internal static class LiveStack
{
    /// <summary>False until a frame is shared, so that other programs never pay for reading the stack.</summary>
    public static bool IsInUse { get; private set; }

    public static StackNode? Top
    {
        get => Flow.Top.Value;
        set => Flow.Top.Value = value;
    }

    /// <summary>Puts a frame on the stack until its storage is released.</summary>
    /// <param name="frame">A frame that has just begun.</param>
    /// <param name="sameMethod">An entry of the same method, which the new one hides while it lasts.</param>
    public static void Push(Frame frame, StackNode? sameMethod)
    {
        // Writing each time would make every thread's copy of the flag's cache line stale.
        if (!IsInUse)
        {
            IsInUse = true;
        }

        var storage = frame.Storage;
        var top = storage.Below;

        // Skipping ended calls keeps the chain short when each task starts the next.
        storage.Below = StackNode.FirstLive(sameMethod is null ? top : sameMethod.Caller);
        storage.Node = new StackNode(frame, storage.Below, previousTop: sameMethod ?? storage.Below);
        storage.Node.Push();
    }

    public static IReadOnlyList<Frame> Frames()
    {
        var top = StackNode.FirstLive(Top);
        var count = 0;
        for (var node = top; node is not null; node = StackNode.FirstLive(node.Caller))
        {
            count++;
        }

        var frames = count == 0 ? [] : new Frame[count];
        var filled = 0;
        for (var node = StackNode.FirstLive(top); node is not null; node = StackNode.FirstLive(node.Caller))
        {
            frames[filled++] = node.Frame;
        }

        // A call on another thread may have ended between the two walks.
        return filled == count ? frames : frames[..filled];
    }

    // A class of its own, so that reading IsInUse needs no static constructor.
    private static class Flow
    {
        public static readonly AsyncLocal<StackNode?> Top = new();
    }
}
