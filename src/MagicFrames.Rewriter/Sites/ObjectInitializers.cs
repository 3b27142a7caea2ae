using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// An object initializer must see what the constructor set through its frame. No code can stand between the two, so the
/// frame is written back inside the first value that allows it: <c>(flush ? value : throw null)</c>.
/// </summary>
internal static class ObjectInitializers
{
    public static void WriteBackFirst(FileContext file, ExpressionSyntax creation, string flush)
    {
        if (creation is not BaseObjectCreationExpressionSyntax { Initializer: { } initializer })
        {
            return;
        }

        var first = ValuesIn(initializer).FirstOrDefault(value => CanCarryTheFlush(file, value));
        if (first is not null)
        {
            file.Edits.Wrap(first.Span, Layer.Label, $"({Snippets.Do(flush)} ? ", " : throw null)");
        }
    }

    private static IEnumerable<ExpressionSyntax> ValuesIn(ExpressionSyntax item) =>
        item switch
        {
            InitializerExpressionSyntax list => list.Expressions.SelectMany(ValuesIn),
            AssignmentExpressionSyntax member when member.Parent.IsKind(SyntaxKind.ObjectInitializerExpression) =>
                ValuesIn(member.Right),
            _ => [item],
        };

    /// <summary>Whether a value may read a variable, and means the same inside a conditional.</summary>
    private static bool CanCarryTheFlush(FileContext file, ExpressionSyntax value)
    {
        if (
            value is AnonymousFunctionExpressionSyntax or RefExpressionSyntax or ImplicitObjectCreationExpressionSyntax
            || file.Model.GetConstantValue(value).HasValue
        )
        {
            return false;
        }

        // Some forms, such as an interpolated string, convert by their syntax, which a conditional would hide.
        var convertsByItsType =
            value.WithoutParentheses()
            is IdentifierNameSyntax
                or MemberAccessExpressionSyntax
                or InvocationExpressionSyntax
                or ObjectCreationExpressionSyntax;
        var info = file.Model.GetTypeInfo(value);
        return info.Type is not null && (info.Type.Is(info.ConvertedType) || convertsByItsType);
    }
}
