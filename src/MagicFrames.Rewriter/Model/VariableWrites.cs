using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Model;

/// <summary>Where and how a function's variables are changed after their declarations, found in one pass.</summary>
internal sealed class VariableWrites
{
    private readonly Function function;
    private readonly SemanticModel model;
    private readonly HashSet<ISymbol> captured = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> changedUnseen = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, List<int>> assignments = new(SymbolEqualityComparer.Default);
    private readonly HashSet<string> namedInLoops = [];

    public VariableWrites(Function function, SemanticModel model)
    {
        this.function = function;
        this.model = model;
        var locals = function.Locals.Select(local => local.Symbol);
        var own = new HashSet<ISymbol>([.. function.Parameters, .. locals], SymbolEqualityComparer.Default);
        var ownNames = new HashSet<string>(own.Select(variable => variable.Name));
        var nodes = OwnCode().SelectMany(code => code.DescendantNodesAndSelf()).ToArray();
        var closures = nodes.Where(IsClosure).Select(node => node.Span).ToArray();
        var loops = nodes.Select(RepeatedPart).Where(span => !span.IsEmpty).ToArray();
        foreach (var name in nodes.OfType<IdentifierNameSyntax>())
        {
            if (!ownNames.Contains(name.Identifier.ValueText))
            {
                continue;
            }

            if (Array.Exists(loops, loop => loop.Contains(name.Span)))
            {
                namedInLoops.Add(name.Identifier.ValueText);
            }

            // A plain read needs no binding, and most uses are that.
            var isInClosure = Array.Exists(closures, closure => closure.Contains(name.Span));
            var needsBinding = isInClosure || !IsPlainRead(name);
            if (needsBinding && model.GetSymbolInfo(name).Symbol is { } variable && own.Contains(variable))
            {
                Note(name, variable, isInClosure);
            }
        }
    }

    public bool IsCaptured(ISymbol variable) => captured.Contains(variable);

    /// <summary>
    /// Whether it can change part way through a statement: in a subexpression, by reference or in a closure.
    /// </summary>
    public bool ChangesUnseen(ISymbol variable) => changedUnseen.Contains(variable);

    /// <summary>
    /// Whether a call that is given the function's frame can set it. See <see cref="Function.FrameCalls"/>.
    /// </summary>
    public bool MayBeSetByName(ISymbol variable)
    {
        if (
            function.FrameCalls.Count == 0
            || variable is ILocalSymbol { IsForEach: true } or ILocalSymbol { IsUsing: true }
        )
        {
            return false;
        }

        var local = function.Locals.FirstOrDefault(each => each.Symbol.Is(variable));
        return local is null || function.FrameCalls.Any(call => call.Span.IntersectsWith(local.ScopeSpan));
    }

    /// <summary>Whether a statement within the span assigns it.</summary>
    public bool IsAssignedIn(ISymbol variable, TextSpan span) =>
        assignments.TryGetValue(variable, out var positions) && positions.Exists(span.Contains);

    /// <summary>Whether code that runs again and again may use a variable of this name.</summary>
    public bool IsNamedInALoop(string name) => function.HasLabels || namedInLoops.Contains(name);

    private static bool IsClosure(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax || FunctionMap.IsQueryLambda(node);

    private static TextSpan RepeatedPart(SyntaxNode node) =>
        node switch
        {
            CommonForEachStatementSyntax loop => loop.Statement.Span,
            ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax => node.Span,
            _ => default,
        };

    private static bool IsPlainRead(IdentifierNameSyntax name) =>
        name.Writer() is null
        && name.Parent switch
        {
            BinaryExpressionSyntax or ReturnStatementSyntax => true,
            ArgumentSyntax argument => argument.RefKindKeyword.Span.IsEmpty,
            _ => false,
        };

    private static bool HasRefReceiver(ISymbol? member)
    {
        var receiver = (member as IMethodSymbol)?.ReducedFrom?.Parameters[0]
            ?? member?.ContainingType?.ExtensionParameter;
        return receiver?.RefKind == RefKind.Ref;
    }

    private IEnumerable<SyntaxNode> OwnCode()
    {
        // A lambda that is passed to the base constructor can change a parameter while the body runs.
        var initializer = (function.Syntax as ConstructorDeclarationSyntax)?.Initializer;
        return initializer is null ? function.Code : [initializer, function.Body];
    }

    private void Note(IdentifierNameSyntax name, ISymbol variable, bool isInClosure)
    {
        if (isInClosure)
        {
            captured.Add(variable);
        }

        var writer = name.Writer();
        var isWholeStatement =
            writer is not null && (writer.Parent is ExpressionStatementSyntax || writer.IsForHeaderItem());
        if (isWholeStatement && !isInClosure && !MayThrowAfterWriting(name))
        {
            assignments.GetOrMake(variable, () => []).Add(name.SpanStart);
        }
        else if (writer is not null || MayChangeInPlace(name, variable))
        {
            changedUnseen.Add(variable);
        }
    }

    /// <summary>
    /// In <c>(count, items[i]) = ...</c> the variable is set, and then the element's store may throw.
    /// </summary>
    private static bool MayThrowAfterWriting(IdentifierNameSyntax name) =>
        name.Writer() is AssignmentExpressionSyntax { Left: TupleExpressionSyntax targets }
        && targets
            .DescendantNodes()
            .Any(node =>
                node.SpanStart > name.SpanStart && node is ElementAccessExpressionSyntax or MemberAccessExpressionSyntax
            );

    private bool MayChangeInPlace(IdentifierNameSyntax name, ISymbol variable)
    {
        var type = (variable as ILocalSymbol)?.Type ?? ((IParameterSymbol)variable).Type;
        var use = name.WithParentheses().Parent;
        return use switch
        {
            ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
            RefExpressionSyntax or MakeRefExpressionSyntax => true,
            PrefixUnaryExpressionSyntax prefix => prefix.IsKind(SyntaxKind.AddressOfExpression),
            MemberAccessExpressionSyntax or ElementAccessExpressionSyntax => MemberMayChange(type, use),
            ConditionalAccessExpressionSyntax => !type.IsReferenceType && !type.IsReadOnly,
            _ => false,
        };
    }

    /// <summary>
    /// A struct's own members can change it, and so can any extension member that takes it by reference.
    /// </summary>
    private bool MemberMayChange(ITypeSymbol type, SyntaxNode access)
    {
        if (type.IsReferenceType)
        {
            return false;
        }

        var isImmutable = type.IsPrimitive() || type.IsReadOnly;
        return !isImmutable || HasRefReceiver(model.GetSymbolInfo(access).Symbol);
    }
}
