using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Results;

/// <summary>A magic call whose function is a lambda or a method group, and so is known to the build.</summary>
internal sealed class KnownCall
{
    private KnownCall(InvocationExpressionSyntax syntax, IMethodSymbol method, LibraryCall kind)
    {
        Syntax = syntax;
        Method = method;
        IsCallAsync = kind == LibraryCall.MagicCallAsync;
        IsAsync = method.ReturnType.IsTask();
        ResultType = ResultTypeOf(method);
        TakesContext = method.Parameters is [{ RefKind: RefKind.None } only] && IsContext(only.Type);
        CallerParameters = [.. method.Parameters.Where(parameter => parameter.CallerKind() != CallerParameter.None)];

        var parameters = method
            .Parameters.Where(parameter => !TakesContext && parameter.CallerKind() == CallerParameter.None)
            .Select(parameter => new ParameterOrResult(parameter.Name, parameter.Type, parameter));
        var returned = TupleElements
            .Where(element => element.ExplicitTupleName() is not null)
            .Select(element => new ParameterOrResult(element.Name, element.Type, null));
        ParametersAndResults = [.. parameters, .. returned];
    }

    public InvocationExpressionSyntax Syntax { get; }

    /// <summary>The function as it is written in the call.</summary>
    public ExpressionSyntax Function => Syntax.ArgumentList.Arguments[0].Expression;

    public IMethodSymbol Method { get; }

    /// <summary>The function, as a message names it.</summary>
    public string Name => Method.MethodKind == MethodKind.AnonymousFunction ? "the lambda" : $"'{Method.Name}'";

    public bool IsCallAsync { get; }

    /// <summary>Whether the function returns a task.</summary>
    public bool IsAsync { get; }

    /// <summary>Whether its one parameter is a dictionary that can take all of the caller's variables.</summary>
    public bool TakesContext { get; }

    /// <summary>The type that the function returns, or that its task gives; null for nothing.</summary>
    public ITypeSymbol? ResultType { get; }

    /// <summary>All that is matched by name.</summary>
    public IReadOnlyList<ParameterOrResult> ParametersAndResults { get; }

    /// <summary>The function's <c>Frame</c>, <c>CallSiteInfo</c> and <c>Activation</c> parameters.</summary>
    public IParameterSymbol[] CallerParameters { get; }

    public IEnumerable<IFieldSymbol> TupleElements =>
        (UnderNullable(ResultType) ?? ResultType) is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements
            : [];

    public bool ReturnsOptionalTuple => UnderNullable(ResultType) is { IsTupleType: true };

    public bool ReturnsDictionary =>
        ResultType is INamedTypeSymbol type && type.AllInterfaces.Prepend(type).Any(IsSequenceOfNamedValues);

    /// <summary>
    /// The expression that is complete when the results are in; null for a <c>CallAsync</c> that is not directly
    /// awaited.
    /// </summary>
    public ExpressionSyntax? Completion => IsCallAsync ? Syntax.DirectAwait() : Syntax;

    /// <summary>Whether it must be bound at run time, which alone can match the names in a dictionary.</summary>
    public bool NeedsFrame => TakesContext || ReturnsDictionary || Completion is null || HasResultsAndAFrame;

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
        var kind = LibraryCalls.Classify(OnlyMethod(model.GetSymbolInfo(call)));
        var method = kind.IsMagicCall() ? FunctionOf(call.ArgumentList.Arguments[0].Expression, model) : null;
        return method is null ? null : new KnownCall(call, method, kind);
    }

    /// <summary>The function that a lambda or method group stands for; null for any other expression.</summary>
    public static IMethodSymbol? FunctionOf(ExpressionSyntax expression, SemanticModel model) =>
        IsLambdaOrName(expression) ? OnlyMethod(model.GetSymbolInfo(expression.WithoutParentheses())) : null;

    public bool Takes(CallerParameter kind) => CallerParameters.Any(parameter => parameter.CallerKind() == kind);

    private static bool IsLambdaOrName(ExpressionSyntax expression) =>
        expression.WithoutParentheses() is AnonymousFunctionExpressionSyntax || expression.LastName() is not null;

    // A lambda that reads a result not yet declared does not bind, and then nor does the call round it.
    private static IMethodSymbol? OnlyMethod(SymbolInfo info) =>
        (info.Symbol ?? (info.CandidateSymbols is [var only] ? only : null)) as IMethodSymbol;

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
