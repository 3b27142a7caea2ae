using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Results;

/// <summary>A parameter of a magic function, or a named element of the tuple that it returns.</summary>
internal sealed record ParameterOrResult(string Name, ITypeSymbol Type, IParameterSymbol? Parameter)
{
    public bool IsInput => Parameter is { RefKind: not RefKind.Out };

    public bool IsResult => Parameter is null or { RefKind: RefKind.Ref or RefKind.Out };
}

/// <summary>A <c>Magic.Call</c> or <c>CallAsync</c> whose function is a lambda or a method group, and so is known to the build.</summary>
internal sealed class KnownCall
{
    private KnownCall(InvocationExpressionSyntax syntax, IMethodSymbol method, bool isCallAsync)
    {
        Syntax = syntax;
        Method = method;
        IsCallAsync = isCallAsync;
        IsAsync = method.ReturnType.IsTask();
        ResultType =
            IsAsync ? ((INamedTypeSymbol)method.ReturnType).TypeArguments.FirstOrDefault()
            : method.ReturnsVoid ? null
            : method.ReturnType;
        TakesContext =
            method.Parameters is [{ RefKind: RefKind.None, Type: INamedTypeSymbol only }]
            && only.IsNamed("System.Collections.Generic", "Dictionary")
            && only.TypeArguments
                is [{ SpecialType: SpecialType.System_String }, { SpecialType: SpecialType.System_Object }];
        var parameters = TakesContext
            ? []
            : method.Parameters.Where(parameter => parameter.CallerKind() == CallerParameter.None);
        ParametersAndResults =
        [
            .. parameters.Select(parameter => new ParameterOrResult(parameter.Name, parameter.Type, parameter)),
            .. TupleElements
                .Where(element => element.ExplicitTupleName() is not null)
                .Select(element => new ParameterOrResult(element.Name, element.Type, null)),
        ];
    }

    public InvocationExpressionSyntax Syntax { get; }

    public IMethodSymbol Method { get; }

    public ExpressionSyntax Function => Syntax.ArgumentList.Arguments[0].Expression;

    public bool IsCallAsync { get; }

    public bool IsAsync { get; }

    public bool TakesContext { get; }

    public ITypeSymbol? ResultType { get; }

    public IReadOnlyList<ParameterOrResult> ParametersAndResults { get; }

    public IEnumerable<IFieldSymbol> TupleElements =>
        (ReturnsOptionalTuple ? ((INamedTypeSymbol)ResultType!).TypeArguments[0] : ResultType)
            is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements
            : [];

    /// <summary>The expression that is complete when the results are in; null for a <c>CallAsync</c> that is not directly awaited.</summary>
    public ExpressionSyntax? Completion => IsCallAsync ? Syntax.DirectAwait() : Syntax;

    /// <summary>Whether names pass in a dictionary, which only the run time can match, or the call ends at no known place.</summary>
    public bool NeedsFrame => TakesContext || ReturnsDictionary || Completion is null || HasResultsAndAFrame;

    /// <summary>A result must replace what the function set through its frame, so both go through the frame. That way has no activation to give.</summary>
    private bool HasResultsAndAFrame =>
        ParametersAndResults.Any(port => port.IsResult)
        && Method.Parameters.Select(parameter => parameter.CallerKind()).ToArray() is var kinds
        && kinds.Contains(CallerParameter.Frame)
        && !kinds.Contains(CallerParameter.Activation);

    public bool ReturnsOptionalTuple =>
        ResultType
            is INamedTypeSymbol
            {
                OriginalDefinition.SpecialType: SpecialType.System_Nullable_T,
                TypeArguments: [{ IsTupleType: true }]
            };

    public bool ReturnsDictionary =>
        ResultType is INamedTypeSymbol type
        && type.AllInterfaces.Prepend(type)
            .Any(face =>
                face
                    is {
                        Name: "IEnumerable",
                        TypeArguments: [
                            INamedTypeSymbol
                            {
                                Name: "KeyValuePair",
                                TypeArguments: [{ SpecialType: SpecialType.System_String }, _]
                            },
                        ]
                    }
            );

    public string Name => Method.MethodKind == MethodKind.AnonymousFunction ? "the lambda" : $"'{Method.Name}'";

    public static bool MayBe(SyntaxNode node) =>
        node is InvocationExpressionSyntax { ArgumentList.Arguments: [var only] } call
        && call.Expression.LastName()?.Identifier.ValueText is "Call" or "CallAsync"
        && (
            only.Expression.WithoutParentheses() is AnonymousFunctionExpressionSyntax
            || only.Expression.LastName() is not null
        );

    public static KnownCall? From(SyntaxNode node, SemanticModel model) =>
        MayBe(node)
        && node is InvocationExpressionSyntax call
        && Only(model.GetSymbolInfo(call)) is { } callee
        && callee.ContainingType.IsLibraryType("Magic")
        && FunctionOf(call.ArgumentList.Arguments[0].Expression, model) is { } method
            ? new KnownCall(call, method, callee.Name == "CallAsync")
            : null;

    /// <summary>The function that a lambda or method group stands for; null for any other expression.</summary>
    public static IMethodSymbol? FunctionOf(ExpressionSyntax expression, SemanticModel model) =>
        expression.WithoutParentheses() is var plain
        && (plain is AnonymousFunctionExpressionSyntax || plain.LastName() is not null)
            ? Only(model.GetSymbolInfo(plain))
            : null;

    // A lambda that reads a result not yet declared does not bind, and takes the call round it down with it.
    private static IMethodSymbol? Only(SymbolInfo info) =>
        (info.Symbol ?? (info.CandidateSymbols is [var only] ? only : null)) as IMethodSymbol;
}
