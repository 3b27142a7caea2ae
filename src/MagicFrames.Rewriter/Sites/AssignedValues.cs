using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>A frame begins with an indexer's arguments, but the setter runs after the assigned value too, and must see what that did.</summary>
internal static class AssignedValues
{
    public static void RenewFrameAfter(
        FileContext file,
        CallSyntax call,
        ExpressionSyntax end,
        string flush,
        string lease,
        FrameLayout layout
    )
    {
        if (
            end is AssignmentExpressionSyntax { Right: var value } assignment
            && assignment.Left.WithoutParentheses() == call.Node
            && value.WithoutParentheses() is not (AnonymousFunctionExpressionSyntax or ThrowExpressionSyntax)
            && !file.Model.GetConstantValue(value).HasValue
            && TypeToPass(file.Model, assignment) is { } type
            && type.WhyNotHeld() is null
            && !type.IsBarredFromGenerics()
            && file.Types.TryWrite(type, value) is { } name
        )
        {
            file.Edits.Wrap(
                value.Span,
                Layer.Label,
                $"{Snippets.Calls}Between<bool, {name}>({flush}, ",
                $", {Snippets.Calls}Renew({lease}, {layout.Values}))"
            );
        }
    }

    /// <summary>The type in which the value can pass through a method and be assigned as before; null if there is none.</summary>
    private static ITypeSymbol? TypeToPass(SemanticModel model, AssignmentExpressionSyntax assignment)
    {
        // In 'bytes[0] += small' the operator takes an int, but C# allows the assignment only for a value that is a byte.
        var info = model.GetTypeInfo(assignment.Right.WithoutParentheses());
        return info.Type is IDynamicTypeSymbol || info.ConvertedType is IDynamicTypeSymbol ? null
            : assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
            || info.ConvertedType.Is(model.GetTypeInfo(assignment.Left).Type)
                ? info.ConvertedType
            : assignment.Right.WithoutParentheses() is ConditionalExpressionSyntax or SwitchExpressionSyntax ? null
            : info.Type;
    }
}
