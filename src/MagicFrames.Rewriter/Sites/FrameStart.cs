using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Where a frame begins: in an argument that is added to the call, or else beside an expression.</summary>
/// <param name="Moment">When its values are taken.</param>
/// <param name="Beside">The expression that it begins just after or just before, as the moment says.</param>
/// <param name="IsEarly">Whether some of the call's own expressions are evaluated after the frame has begun.</param>
internal sealed record FrameStart(Moment Moment, ExpressionSyntax? Beside = null, bool IsEarly = false)
{
    public static FrameStart Of(FileContext file, CallSyntax call, bool isShared, bool takesFrame)
    {
        var start =
            isShared && !takesFrame ? SharedCalls.StartOf(file, call) : new FrameStart(call.AfterArguments(file.Model));

        // An object's initializer runs while its constructor's frame is still on the live stack.
        var hasInitializer = call.Node is BaseObjectCreationExpressionSyntax { Initializer: not null };
        return isShared && hasInitializer ? start with { IsEarly = true } : start;
    }

    /// <summary>A start just before a whole expression, whose operands therefore run inside the frame.</summary>
    public static FrameStart Before(ExpressionSyntax expression) =>
        new(Moment.Before(expression), expression, IsEarly: true);
}
