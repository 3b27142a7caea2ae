using MagicFrames.CompilerServices;
using MagicFrames.Scripting.Parsing;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace MagicFrames.Scripting.Guarding;

/// <summary>
/// Puts calls to <see cref="EntryGuard"/> in an entry at the prompt, at the places where a slip would end the program
/// or never give the prompt back: endless loops, endless recursion, and exceptions on other threads.
/// </summary>
internal sealed class GuardWriter(SemanticModel model)
{
    private const string Guard = "global::MagicFrames.CompilerServices.EntryGuard";

    private static readonly StatementSyntax Check = ParseStatement($"{Guard}.Check();");
    private static readonly StatementSyntax Enter = ParseStatement($"{Guard}.Enter();");

    public IEnumerable<TreeChange> ChangesTo(IEnumerable<SyntaxNode> nodes) =>
        nodes.SelectMany(ChangesTo).Where(change => !IsInExpressionTree(change.Node));

    private static StatementSyntax? BodyOfLoop(SyntaxNode node) =>
        node switch
        {
            WhileStatementSyntax loop => loop.Statement,
            DoStatementSyntax loop => loop.Statement,
            ForStatementSyntax loop => loop.Statement,
            CommonForEachStatementSyntax loop => loop.Statement,
            _ => null,
        };

    private static SyntaxNode CheckEachTurn(SyntaxNode loop)
    {
        var body = BodyOfLoop(loop)!;
        return loop.ReplaceNode(body, Block(Check, body));
    }

    private static ExpressionSyntax Call(string method, ExpressionSyntax argument) =>
        InvocationExpression(ParseExpression($"{Guard}.{method}")).AddArgumentListArguments(Argument(argument));

    /// <summary>Initializers run before a constructor's body, and so before the check in it.</summary>
    private static bool IsInInitializer(SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or ArrowExpressionClauseSyntax) is null;

    private static bool StartsAThread(ITypeSymbol? type) =>
        type?.Name
            is nameof(ThreadStart)
                or nameof(ParameterizedThreadStart)
                or nameof(WaitCallback)
                or nameof(TimerCallback)
        && type.ContainingNamespace.ToDisplayString() == "System.Threading";

    /// <summary>Whether a function's expression body is a statement, and not a value to return.</summary>
    private static bool GivesNothing(IMethodSymbol function) =>
        function.ReturnsVoid || (function.IsAsync && function.ReturnType is INamedTypeSymbol { Arity: 0 });

    private static BlockSyntax Guarded(BlockSyntax? block, ExpressionSyntax? expression, IMethodSymbol function)
    {
        var body = Block(Enter, block ?? AsStatement(expression!, function));
        var hasNoCaller = function is { IsAsync: true, ReturnsVoid: true } or { MethodKind: MethodKind.Destructor };
        if (!hasNoCaller)
        {
            return body;
        }

        var handler = $"try {{ }} catch (global::System.Exception __failure) {{ {Guard}.Report(__failure); }}";
        return Block(((TryStatementSyntax)ParseStatement(handler)).WithBlock(body));
    }

    private static StatementSyntax AsStatement(ExpressionSyntax body, IMethodSymbol function)
    {
        if (body is ThrowExpressionSyntax thrown)
        {
            return ThrowStatement(thrown.Expression);
        }

        return GivesNothing(function) ? ExpressionStatement(body) : ReturnStatement(body);
    }

    private static SyntaxNode WithGuardedBody(SyntaxNode declaration, IMethodSymbol function)
    {
        var block = declaration.ChildNodes().OfType<BlockSyntax>().FirstOrDefault();
        var arrow = declaration.ChildNodes().OfType<ArrowExpressionClauseSyntax>().FirstOrDefault();
        var expression = arrow?.Expression ?? (declaration as LambdaExpressionSyntax)?.ExpressionBody;
        if (block is null && expression is null)
        {
            return declaration;
        }

        var body = Guarded(block, expression, function);
        var getter = AccessorList([AccessorDeclaration(SyntaxKind.GetAccessorDeclaration, body)]);
        return declaration switch
        {
            AnonymousFunctionExpressionSyntax lambda => lambda.WithBody(body),
            LocalFunctionStatementSyntax local => local.WithExpressionBody(null).WithBody(body),
            BaseMethodDeclarationSyntax method => method.WithExpressionBody(null).WithBody(body),
            AccessorDeclarationSyntax accessor => accessor.WithExpressionBody(null).WithBody(body),
            PropertyDeclarationSyntax property => property.WithExpressionBody(null).WithAccessorList(getter),
            IndexerDeclarationSyntax indexer => indexer.WithExpressionBody(null).WithAccessorList(getter),
            _ => declaration,
        };
    }

    private IEnumerable<TreeChange> ChangesTo(SyntaxNode node)
    {
        if (FunctionDeclaredBy(node) is { } function)
        {
            yield return new TreeChange(node, current => WithGuardedBody(current, function));
        }

        if (ChangeAround(node) is { } change)
        {
            yield return change;
        }
    }

    private IMethodSymbol? FunctionDeclaredBy(SyntaxNode node) =>
        node switch
        {
            AnonymousFunctionExpressionSyntax => model.GetSymbolInfo(node).Symbol as IMethodSymbol,
            BasePropertyDeclarationSyntax => (model.GetDeclaredSymbol(node) as IPropertySymbol)?.GetMethod,
            LocalFunctionStatementSyntax or BaseMethodDeclarationSyntax or AccessorDeclarationSyntax =>
                model.GetDeclaredSymbol(node) as IMethodSymbol,
            _ => null,
        };

    private TreeChange? ChangeAround(SyntaxNode node) =>
        node switch
        {
            _ when BodyOfLoop(node) is not null => new TreeChange(node, CheckEachTurn),
            GotoStatementSyntax jump => TreeChange.Of(jump, current => Block(Check, current)),
            WhereClauseSyntax filter => TreeChange.Of(filter, current =>
                current.WithCondition(Call(nameof(EntryGuard.Checked), current.Condition))
            ),

            // The prompt stops waiting for an entry that awaits. What follows the await must not run later, unseen.
            ExpressionStatementSyntax { Expression: AwaitExpressionSyntax } statement => TreeChange.Of(
                statement,
                current => Block(current, Check)
            ),
            AwaitExpressionSyntax awaited when HasValue(awaited) => TreeChange.Of(awaited, current =>
                Call(nameof(EntryGuard.Checked), current)
            ),
            BaseObjectCreationExpressionSyntax creation when IsInInitializer(creation) => EnterBefore(creation),
            ArrayTypeSyntax { Parent: StackAllocArrayCreationExpressionSyntax { Initializer: null } } array =>
                LimitLength(array),
            ArgumentSyntax argument => ReportFromThread(argument),
            _ => null,
        };

    private bool HasValue(ExpressionSyntax expression) =>
        model.GetTypeInfo(expression).Type is { SpecialType: not SpecialType.System_Void };

    private static TreeChange EnterBefore(ExpressionSyntax creation)
    {
        var guarded = (ConditionalExpressionSyntax)ParseExpression($"{Guard}.Enter() ? default : throw null");
        return TreeChange.Of(creation, current => ParenthesizedExpression(guarded.WithWhenTrue(current)));
    }

    private static TreeChange LimitLength(ArrayTypeSyntax array) => TreeChange.Of(array, current =>
        {
            var length = current.RankSpecifiers[0].Sizes[0];
            return current.ReplaceNode(length, Call($"StackLength<{current.ElementType}>", length));
        });

    /// <summary>Turns <c>start</c> into <c>new ThreadStart(EntryGuard.Reporting(new Action(start)))</c>.</summary>
    private TreeChange? ReportFromThread(ArgumentSyntax argument)
    {
        var type = model.GetTypeInfo(argument.Expression).ConvertedType;
        if (!StartsAThread(type) || argument.Expression is LiteralExpressionSyntax)
        {
            return null;
        }

        var action = type!.Name == nameof(ThreadStart) ? "Action" : "Action<object>";
        return TreeChange.Of(argument, current =>
        {
            var reporting = Call(nameof(EntryGuard.Reporting), New(action, current.Expression));
            return current.WithExpression(New($"Threading.{type.Name}", reporting));
        });

        static ExpressionSyntax New(string type, ExpressionSyntax target) =>
            ObjectCreationExpression(ParseTypeName($"global::System.{type}"))
                .AddArgumentListArguments(Argument(target));
    }

    /// <summary>A query provider reads such code, and would not know the guard's calls.</summary>
    private bool IsInExpressionTree(SyntaxNode node) => node.AncestorsAndSelf().Any(IsExpressionTree);

    private bool IsExpressionTree(SyntaxNode node) =>
        node switch
        {
            LambdaExpressionSyntax => model
                .GetTypeInfo(node)
                .ConvertedType?.Name.EndsWith("Expression", StringComparison.Ordinal) == true,
            WhereClauseSyntax filter => model.GetQueryClauseInfo(filter).OperationInfo.Symbol?.ContainingType.Name
                != nameof(Enumerable),
            _ => false,
        };
}
