using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Nothing can stand between <c>new T()</c> and its initializer, which must still see what the constructor set.</summary>
internal static class ObjectInitializers
{
    public static void WriteBackFirst(FileContext file, ExpressionSyntax creation, string flush)
    {
        if (
            creation is BaseObjectCreationExpressionSyntax { Initializer: { } initializer }
            && ValuesIn(initializer).FirstOrDefault(value => CanFollowAWrite(file, value)) is { } first
        )
        {
            file.Edits.Wrap(first.Span, Layer.Label, $"({Snippets.Do(flush)} ? ", " : throw null)");
        }
    }

    private static IEnumerable<ExpressionSyntax> ValuesIn(ExpressionSyntax item) =>
        item switch
        {
            InitializerExpressionSyntax list => list.Expressions.SelectMany(ValuesIn),
            AssignmentExpressionSyntax { Parent.RawKind: (int)SyntaxKind.ObjectInitializerExpression } member =>
                ValuesIn(member.Right),
            _ => [item],
        };

    /// <summary>Whether it may read a variable, and converts by its type alone, so that a conditional round it changes nothing.</summary>
    private static bool CanFollowAWrite(FileContext file, ExpressionSyntax value) =>
        value
            is not (AnonymousFunctionExpressionSyntax or RefExpressionSyntax or ImplicitObjectCreationExpressionSyntax)
        && !file.Model.GetConstantValue(value).HasValue
        && file.Model.GetTypeInfo(value) is { Type: { } type, ConvertedType: var converted }
        && (
            type.Is(converted)
            || value.WithoutParentheses()
                is IdentifierNameSyntax
                    or MemberAccessExpressionSyntax
                    or InvocationExpressionSyntax
                    or ObjectCreationExpressionSyntax
        );
}
