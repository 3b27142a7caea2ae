using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Results;

/// <summary>A magic call whose function is a lambda or a method group, and so is known to the build.</summary>
internal sealed class KnownCall
{
    private KnownCall(InvocationExpressionSyntax syntax, IMethodSymbol callee, IMethodSymbol method)
    {
        Syntax = syntax;
        Method = method;
        IsCallAsync = LibraryCalls.Classify(callee) is LibraryCall.MagicCallAsync or LibraryCall.MagicCallAsyncForValue;
        WantedType = callee.TypeArguments.FirstOrDefault();
        IsAsync = method.ReturnType.IsTask();
        ResultType = ResultTypeOf(method);
        MayTakeContext = method.Parameters is [{ RefKind: RefKind.None } only] && IsContext(only.Type);
        CallerParameters = [.. method.Parameters.Where(parameter => parameter.CallerKind() != CallerParameter.None)];

        var parameters = method
            .Parameters.Where(parameter => parameter.CallerKind() == CallerParameter.None)
            .Select(parameter => new ParameterOrResult(parameter.Name, parameter.Type, parameter));
        var ofTuple = TupleElements
            .Where(element => element.ExplicitTupleName() is not null)
            .Select(element => new ParameterOrResult(element.Name, element.Type, null));
        var ofObject = AnonymousMembers.Select(member => new ParameterOrResult(member.Name, member.Type, null));
        ParametersAndResults = [.. parameters, .. ofTuple, .. ofObject];
    }

    public InvocationExpressionSyntax Syntax { get; }

    /// <summary>The function as it is written in the call.</summary>
    public ExpressionSyntax Function => Syntax.ArgumentList.Arguments[0].Expression;

    public IMethodSymbol Method { get; }

    /// <summary>The function, as a message names it.</summary>
    public string Name => Method.MethodKind == MethodKind.AnonymousFunction ? "the lambda" : $"'{Method.Name}'";

    public bool IsCallAsync { get; }

    /// <summary>The <c>T</c> of <c>Magic.Call&lt;T&gt;</c>; null for a call that gives no value.</summary>
    public ITypeSymbol? WantedType { get; }

    /// <summary>Whether the function returns a task.</summary>
    public bool IsAsync { get; }

    /// <summary>Whether its one parameter is a dictionary that can take all of the caller's variables.</summary>
    public bool MayTakeContext { get; }

    /// <summary>The type that the function returns, or that its task gives; null for nothing.</summary>
    public ITypeSymbol? ResultType { get; }

    /// <summary>All that is matched by name.</summary>
    public IReadOnlyList<ParameterOrResult> ParametersAndResults { get; }

    /// <summary>The function's <c>Frame</c>, <c>CallSiteInfo</c> and <c>Activation</c> parameters.</summary>
    public IParameterSymbol[] CallerParameters { get; }

    public IEnumerable<IFieldSymbol> TupleElements =>
        (UnderNullable(TypeOfResults) ?? TypeOfResults) is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements
            : [];

    public IEnumerable<IPropertySymbol> AnonymousMembers =>
        TypeOfResults is { IsAnonymousType: true } type ? type.GetMembers().OfType<IPropertySymbol>() : [];

    public bool ReturnsOptionalTuple => UnderNullable(TypeOfResults) is { IsTupleType: true };

    /// <summary>Whether its signature says that it may return null in place of its results.</summary>
    public bool MayReturnNull => ReturnsOptionalTuple || ResultType?.NullableAnnotation == NullableAnnotation.Annotated;

    public bool ReturnsDictionary =>
        TypeOfResults is INamedTypeSymbol type && type.AllInterfaces.Prepend(type).Any(IsSequenceOfNamedValues);

    /// <summary>
    /// The expression that is complete when the results are in; null for a <c>CallAsync</c> that is not directly
    /// awaited.
    /// </summary>
    public ExpressionSyntax? Completion => IsCallAsync ? Syntax.DirectAwait() : Syntax;

    /// <summary>Whether it must be bound at run time, which alone can match the names in a dictionary.</summary>
    public bool NeedsFrame => ReturnsDictionary || MayReturnAnonymous || Completion is null || HasResultsAndAFrame;

    /// <summary>
    /// Whether the statement that the call stands in can run without making it, as in <c>a &amp;&amp; call</c>.
    /// </summary>
    public bool MayBeSkipped =>
        Syntax
            .AncestorsAndSelf()
            .TakeWhile(node => node is not (StatementSyntax or LambdaExpressionSyntax))
            .Any(IsConditional);

    /// <summary>The return type, unless the caller takes the return value whole and not as results.</summary>
    private ITypeSymbol? TypeOfResults => WantedType is null ? ResultType : null;

    /// <summary>
    /// A method can return an anonymous object only as an <c>object</c>, whose names only the run time can see. But
    /// the run time cannot call a function that takes an activation or a span.
    /// </summary>
    private bool MayReturnAnonymous =>
        TypeOfResults is { SpecialType: SpecialType.System_Object } or IDynamicTypeSymbol
        && !Takes(CallerParameter.Activation)
        && Method.Parameters.All(parameter => parameter.Type.WhyNotHeld() is null);

    /// <summary>
    /// A result must replace what the function set through its frame, so both go through the frame. But a function that
    /// is bound at run time cannot be given an activation, so one that takes that too stays a direct call.
    /// </summary>
    private bool HasResultsAndAFrame =>
        ParametersAndResults.Any(each => each.IsResult)
        && Takes(CallerParameter.Frame)
        && !Takes(CallerParameter.Activation);

    /// <summary>Whether a node is written as a known call is. It binds nothing.</summary>
    public static bool MayBe(SyntaxNode node) =>
        node is InvocationExpressionSyntax { ArgumentList.Arguments: [var only] } call
        && LibraryCalls.MayBe(call, LibraryCalls.IsMagicCall)
        && IsLambdaOrName(only.Expression);

    public static KnownCall? From(SyntaxNode node, SemanticModel model)
    {
        if (!MayBe(node))
        {
            return null;
        }

        var call = (InvocationExpressionSyntax)node;
        var callee = OnlyMethod(model.GetSymbolInfo(call), call.Expression.LastName()!.Arity);
        if (!LibraryCalls.Classify(callee).IsMagicCall())
        {
            return null;
        }

        var method = FunctionOf(call.ArgumentList.Arguments[0].Expression, model);
        return method is null ? null : new KnownCall(call, callee!, method);
    }

    /// <summary>The function that a lambda or method group stands for; null for any other expression.</summary>
    public static IMethodSymbol? FunctionOf(ExpressionSyntax expression, SemanticModel model) =>
        IsLambdaOrName(expression) ? OnlyMethod(model.GetSymbolInfo(expression.WithoutParentheses())) : null;

    public bool Takes(CallerParameter kind) => CallerParameters.Any(parameter => parameter.CallerKind() == kind);

    private static bool IsLambdaOrName(ExpressionSyntax expression) =>
        expression.WithoutParentheses() is AnonymousFunctionExpressionSyntax || expression.LastName() is not null;

    // A lambda that reads a result not yet declared does not bind, and then nor does the call round it.
    private static IMethodSymbol? OnlyMethod(SymbolInfo info, int? arity = null)
    {
        if (info.Symbol is not null)
        {
            return info.Symbol as IMethodSymbol;
        }

        var candidates = info
            .CandidateSymbols.OfType<IMethodSymbol>()
            .Where(each => arity is null || each.Arity == arity);
        return candidates.ToArray() is [var only] ? only : null;
    }

    /// <summary>Whether the code round a node decides if the node is evaluated.</summary>
    private static bool IsConditional(SyntaxNode node) =>
        node.Parent switch
        {
            BinaryExpressionSyntax binary => binary.Right == node && IsShortCircuit(binary.OperatorToken),
            AssignmentExpressionSyntax assignment => assignment.Right == node
                && IsShortCircuit(assignment.OperatorToken),
            ConditionalExpressionSyntax choice => choice.Condition != node,
            ConditionalAccessExpressionSyntax chain => chain.WhenNotNull == node,
            SwitchExpressionArmSyntax or WhenClauseSyntax or CatchFilterClauseSyntax or DoStatementSyntax => true,
            _ => false,
        };

    private static bool IsShortCircuit(SyntaxToken symbol) => symbol.Text is "&&" or "||" or "??" or "??=";

    private static ITypeSymbol? ResultTypeOf(IMethodSymbol method)
    {
        if (method.ReturnType.IsTask())
        {
            return TypeArguments(method.ReturnType) is [var awaited] ? awaited : null;
        }

        return method.ReturnsVoid ? null : method.ReturnType;
    }

    private static IReadOnlyList<ITypeSymbol> TypeArguments(ITypeSymbol type) =>
        (type as INamedTypeSymbol)?.TypeArguments ?? [];

    private static ITypeSymbol? UnderNullable(ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T ? TypeArguments(type)[0] : null;

    private static bool IsContext(ITypeSymbol type) =>
        type.IsNamed("System.Collections.Generic", "Dictionary")
        && TypeArguments(type) is [var key, var value]
        && key.SpecialType == SpecialType.System_String
        && value.SpecialType == SpecialType.System_Object;

    private static bool IsSequenceOfNamedValues(INamedTypeSymbol type) =>
        type is { Name: "IEnumerable", TypeArguments: [{ Name: "KeyValuePair" } pair] }
        && TypeArguments(pair) is [{ SpecialType: SpecialType.System_String }, _];
}
