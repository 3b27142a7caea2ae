using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// An exception from the <c>Dispose</c> of a <c>using</c> or a <c>foreach</c> is noted at the last statement that ran
/// inside it. This adds those calls to a statement's description, so that it is not blamed for them.
/// </summary>
internal static class Cleanups
{
    public static string Around(string steps, SyntaxNode code, FileContext file, Function function)
    {
        var scopes = code.AncestorsAndSelf().TakeWhile(node => node != function.Body.Parent).ToArray();
        var resources = scopes.SelectMany(scope => ResourcesOf(scope, code, file.Model)).ToArray();
        var isInLoop = scopes
            .OfType<CommonForEachStatementSyntax>()
            .Any(loop => loop != code && loop.RunsCodeBetweenItems(file.Model));
        if (resources.Length == 0 && !isInLoop)
        {
            return steps;
        }

        // Dispose also runs after the statement has thrown, and may throw in its turn.
        steps = Steps.Then(Steps.QuietCall(CallKind.Visible), steps);
        if (!MayBeLast(code, function) || resources.All(type => ShowsItsExceptions(type, file)))
        {
            return steps;
        }

        // After 'node = node.Next' the filter sees the new node, which says nothing of how the statement went.
        var hidden = Steps.QuietCall(CallKind.Foreign);
        return AssignsAVariable(code) ? Steps.Then(hidden, steps) : Steps.Then(steps, hidden);
    }

    private static bool AssignsAVariable(SyntaxNode code) =>
        code.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name => name.Writer() is not null);

    private static IEnumerable<ITypeSymbol?> ResourcesOf(SyntaxNode scope, SyntaxNode code, SemanticModel model)
    {
        if (scope is UsingStatementSyntax statement)
        {
            return [model.GetTypeInfo(statement.Declaration?.Type ?? statement.Expression!).Type];
        }

        return scope
            .Statements()
            .TakeWhile(earlier => earlier.SpanStart <= code.SpanStart)
            .OfType<LocalDeclarationStatementSyntax>()
            .Where(local => local.UsingKeyword.Span.Length > 0)
            .Select(local => model.GetTypeInfo(local.Declaration.Type).Type);
    }

    /// <summary>False when the next statement is sure to be reached, and has a point of its own.</summary>
    private static bool MayBeLast(SyntaxNode code, Function function)
    {
        var statement = code.FirstAncestorOrSelf<StatementSyntax>();
        if (statement is not (ExpressionStatementSyntax or LocalDeclarationStatementSyntax))
        {
            return true;
        }

        var next = statement.Container()?.Statements().FirstOrDefault(each => each.SpanStart > statement.SpanStart);
        var isSimple = next is ExpressionStatementSyntax or LocalDeclarationStatementSyntax or ReturnStatementSyntax;
        return !isSimple || !function.Throws.MayThrow(next);
    }

    private static bool ShowsItsExceptions(ITypeSymbol? resource, FileContext file)
    {
        if (resource is null || resource.TypeKind is not (TypeKind.Class or TypeKind.Struct))
        {
            return false;
        }

        var methods = resource.GetMembers().OfType<IMethodSymbol>().Where(method => method.Name.Contains("Dispose"));
        return resource.IsPlatform() || (methods.Any() && methods.All(file.Watches));
    }
}
