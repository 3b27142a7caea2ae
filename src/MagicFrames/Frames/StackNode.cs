using MagicFrames.Basics;

namespace MagicFrames.Frames;

/// <summary>
/// One call on the live stack. A task started from the call keeps this node, which dies with the call.
/// </summary>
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
