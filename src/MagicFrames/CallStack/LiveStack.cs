using MagicFrames.Basics;

namespace MagicFrames.CallStack;

/// <summary>The frames of the <c>[Inspectable]</c> methods that are calling, in this logical flow of control.</summary>
internal static class LiveStack
{
    /// <summary>False until something is shared, so that a program with no <c>[Inspectable]</c> code never reads the stack.</summary>
    public static bool IsInUse { get; private set; }

    public static StackNode? Top
    {
        get => Flow.Top.Value;
        set => Flow.Top.Value = value;
    }

    public static void Push(Frame frame, StackNode? sameMethod)
    {
        if (!IsInUse)
        {
            IsInUse = true;
        }

        var storage = frame.Storage;
        var top = storage.Below;

        // Skipping ended calls keeps the chain short when each task starts the next.
        storage.Below = StackNode.FirstLive(sameMethod is null ? top : sameMethod.Caller);
        (storage.Node = new StackNode(frame, storage.Below, sameMethod ?? storage.Below)).Push();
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

    private static class Flow
    {
        public static readonly AsyncLocal<StackNode?> Top = new();
    }
}

/// <summary>One call on the live stack. A task started from the call keeps this node, which dies with the call.</summary>
internal sealed class StackNode(Frame frame, StackNode? caller, StackNode? previousTop)
{
    private ContextChange change;

    public Frame Frame => frame;

    public StackNode? Caller => caller;

    public static StackNode? FirstLive(StackNode? node)
    {
        while (node is not null && !node.Frame.IsAvailable)
        {
            node = node.Caller;
        }

        return node;
    }

    public void Push()
    {
        var before = ExecutionContext.Capture();
        LiveStack.Top = this;
        change = new ContextChange(before);
    }

    public void Pop()
    {
        if (!change.TryUndo())
        {
            LiveStack.Top = previousTop;
        }

        change = default;
    }
}
