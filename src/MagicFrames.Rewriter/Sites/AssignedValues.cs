using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// In <c>table[key] = value</c> the frame begins with the indexer's arguments, but the setter runs after the value is
/// evaluated. So the frame is written back before the value, and takes the variables again after it.
/// </summary>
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
        if (end is not AssignmentExpressionSyntax assignment || assignment.Left.WithoutParentheses() != call.Node)
        {
            return;
        }

        var value = assignment.Right;
        var changesNoVariable =
            value.WithoutParentheses() is AnonymousFunctionExpressionSyntax or ThrowExpressionSyntax
            || file.Model.GetConstantValue(value).HasValue;
        var type = changesNoVariable ? null : TypeToPass(file.Model, assignment);
        if (type is null || type.WhyNotHeld() is not null || type.IsBarredFromGenerics())
        {
            return;
        }

        if (file.Types.TryWrite(type, value) is { } typeName)
        {
            var renew = $"{Snippets.Calls}Renew({lease}, {layout.Values})";
            var between = $"{Snippets.Calls}Between<bool, {typeName}>";
            file.Edits.Wrap(value.Span, Layer.Label, $"{between}({flush}, ", $", {renew})");
        }
    }

    /// <summary>The type in which the value can pass through a method and still be assigned; null if none.</summary>
    private static ITypeSymbol? TypeToPass(SemanticModel model, AssignmentExpressionSyntax assignment)
    {
        var value = assignment.Right.WithoutParentheses();
        var info = model.GetTypeInfo(value);
        if (info.Type is IDynamicTypeSymbol || info.ConvertedType is IDynamicTypeSymbol)
        {
            return null;
        }

        var targetType = model.GetTypeInfo(assignment.Left).Type;
        if (assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) || info.ConvertedType.Is(targetType))
        {
            return info.ConvertedType;
        }

        // In 'bytes[0] += small' the operator takes an int, but C# allows the assignment only if the value is a byte.
        return value is ConditionalExpressionSyntax or SwitchExpressionSyntax ? null : info.Type;
    }
}
