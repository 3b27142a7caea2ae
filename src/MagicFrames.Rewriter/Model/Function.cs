using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

internal enum FunctionKind
{
    Member,
    TopLevel,
    LocalFunction,
    Lambda,

    /// <summary>
    /// An expression in a query, which the compiler turns into a lambda. It has no room for statements.
    /// </summary>
    QueryClause,

    /// <summary>
    /// A field's or property's initializer, or a primary constructor's base arguments. It has no room for statements.
    /// </summary>
    Initializer,
}

/// <summary>A piece of code that runs with variables of its own.</summary>
internal sealed class Function(
    SemanticModel model,
    FunctionKind kind,
    SyntaxNode syntax,
    SyntaxNode body,
    ISymbol symbol,
    Function? parent
)
{
    private SyntaxNode[]? nodes;
    private bool? isIterator;
    private bool? hasLabels;
    private bool? hasHandlers;
    private IReadOnlyList<Local>? locals;
    private VariableWrites? writes;
    private ThrowAnalysis? throws;
    private HashSet<ISymbol>? used;

    public FunctionKind Kind => kind;

    public SyntaxNode Syntax => syntax;

    /// <summary>
    /// A block, an expression, the file (for top-level statements) or a primary constructor's base type.
    /// </summary>
    public SyntaxNode Body => body;

    /// <summary>The method; for an initializer or a query clause, the member or function that it stands in.</summary>
    public ISymbol Symbol => symbol;

    public Function? Parent => parent;

    public IMethodSymbol? Method => HasStatements ? symbol as IMethodSymbol : null;

    public bool HasStatements => kind is not (FunctionKind.QueryClause or FunctionKind.Initializer);

    public ExpressionSyntax? Expression => body as ExpressionSyntax;

    public TextSpan BodySpan => Expression?.Span ?? body.ContentSpan();

    public Function Outermost => parent?.Outermost ?? this;

    public INamedTypeSymbol DeclaringType => Outermost.Symbol as INamedTypeSymbol ?? Outermost.Symbol.DeclaringType();

    public bool IsAsync => Method?.IsAsync == true;

    public bool IsIterator => isIterator ??= Nodes.Any(node => node is YieldStatementSyntax);

    public bool HasLabels => hasLabels ??= Nodes.Any(node => node is LabeledStatementSyntax);

    /// <summary>
    /// Whether any code of its own can run after one of its statements has thrown. Set by whatever adds such code.
    /// </summary>
    public bool HasHandlers
    {
        get => hasHandlers ??= Nodes.Any(RunsAfterAThrow);
        set => hasHandlers = value;
    }

    /// <summary>
    /// The code that hands its frame to a callee, who can then set any variable in scope. Set before the function is
    /// instrumented.
    /// </summary>
    public IReadOnlyList<SyntaxNode> FrameCalls { get; set; } = [];

    /// <summary>Whether a generated exception filter reads its variables. Set by whatever adds such a filter.</summary>
    public bool HasFilters { get; set; }

    /// <summary>The type of what <c>return</c> gives, or of what <c>yield return</c> does; null for nothing.</summary>
    public ITypeSymbol? ResultType
    {
        get
        {
            if (Method is not { ReturnsVoid: false, ReturnType: var declared })
            {
                return null;
            }

            var typeArgument = (declared as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();
            if (IsIterator)
            {
                return typeArgument ?? model.Compilation.ObjectType;
            }

            return IsAsync ? typeArgument : declared;
        }
    }

    public bool ReturnsValue => ResultType is not null && !IsIterator;

    /// <summary>The nodes of its own code, less the insides of lambdas and local functions.</summary>
    public IEnumerable<SyntaxNode> Nodes => nodes ??= [.. Code.SelectMany(code => code.OwnNodes())];

    /// <summary>Its body, or the top-level statements without the types that follow them in their file.</summary>
    public IEnumerable<SyntaxNode> Code => kind == FunctionKind.TopLevel ? body.Statements() : [body];

    public IEnumerable<ExpressionSyntax> ReturnedValues
    {
        get
        {
            if (!ReturnsValue)
            {
                return [];
            }

            var ofReturns = Nodes.OfType<ReturnStatementSyntax>().Select(statement => statement.Expression);
            var values = Expression is null ? ofReturns : [Expression];
            return values.OfType<ExpressionSyntax>().Where(value => value is not ThrowExpressionSyntax);
        }
    }

    public IEnumerable<YieldStatementSyntax> Yields =>
        Nodes.OfType<YieldStatementSyntax>().Where(statement => statement.Expression is not null);

    public IReadOnlyList<Local> Locals => locals ??= LocalFinder.LocalsOf(this, model);

    public VariableWrites Writes => writes ??= new VariableWrites(this, model);

    public ThrowAnalysis Throws => throws ??= new ThrowAnalysis(this, model);

    /// <summary>The name of the member or local function that the code is written in.</summary>
    public string MemberName =>
        kind switch
        {
            FunctionKind.TopLevel => "Main",
            FunctionKind.Lambda or FunctionKind.QueryClause => parent!.MemberName,
            _ => NameOf((symbol as IMethodSymbol)?.AssociatedSymbol ?? symbol),
        };

    /// <summary>The parameters that its code can name.</summary>
    public IEnumerable<IParameterSymbol> Parameters =>
        kind switch
        {
            FunctionKind.QueryClause => [],
            FunctionKind.Initializer when symbol is not INamedTypeSymbol && symbol.IsStatic => [],
            FunctionKind.Initializer => FieldModel.PrimaryConstructorOf(DeclaringType).ParametersOf(),
            FunctionKind.Member when ExtensionReceiver is { } receiver => [receiver, .. symbol.ParametersOf()],
            _ => symbol.ParametersOf().Where(HasAName),
        };

    private IParameterSymbol? ExtensionReceiver =>
        !symbol.IsStatic && symbol.ContainingType?.ExtensionParameter is { Name.Length: > 0 } receiver
            ? receiver
            : null;

    /// <summary>
    /// Whether a lambda, local function or query clause already captures an outer variable, or names an outer constant.
    /// </summary>
    public bool Uses(ISymbol variable) =>
        variable is ILocalSymbol { IsConst: true } ? body.Mentions(variable.Name) : Used().Contains(variable);

    /// <summary>Whether code outside the function's own statements can read or change a variable or field.</summary>
    public bool Shares(ScopeName name) =>
        name.IsReference
        || !name.Kind.IsVariable()
        || Writes.IsCaptured(name.Symbol)
        || Writes.ChangesUnseen(name.Symbol)
        || (name.Local?.Function != this && !HasParameter(name.Symbol));

    /// <summary>
    /// Whether a write to it can be seen once a call has thrown. Making only those from a <c>finally</c> lets the rest
    /// stay in registers.
    /// </summary>
    public bool OutlivesAThrow(ScopeName name) => HasHandlers || Shares(name);

    public bool HasParameter(ISymbol variable) => Parameters.Contains(variable, SymbolEqualityComparer.Default);

    public bool UsesThis() => Used().Any(variable => variable is IParameterSymbol { IsThis: true });

    private static bool RunsAfterAThrow(SyntaxNode node) =>
        node is TryStatementSyntax or UsingStatementSyntax
        || node is LocalDeclarationStatementSyntax { UsingKeyword.Span.IsEmpty: false };

    private static bool HasAName(IParameterSymbol parameter) =>
        !parameter.IsDiscard && SyntaxFacts.IsValidIdentifier(parameter.Name);

    private static string NameOf(ISymbol member) =>
        member switch
        {
            INamedTypeSymbol => ".ctor",
            IPropertySymbol { IsIndexer: true } => "Item",
            IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } => member.Name,

            // An explicit implementation has its interface in front.
            _ => member.Name.Substring(member.Name.LastIndexOf('.') + 1),
        };

    private HashSet<ISymbol> Used() => used ??= new(ReadOrWritten(), SymbolEqualityComparer.Default);

    private IEnumerable<ISymbol> ReadOrWritten()
    {
        // Roslyn analyses neither of these two, but does their operands.
        var code = body switch
        {
            ThrowExpressionSyntax thrown => thrown.Expression,
            RefExpressionSyntax byReference => byReference.Expression,
            _ => body,
        };
        var flow = model.AnalyzeDataFlow(code);
        return flow.Succeeded ? flow.ReadInside.Concat(flow.WrittenInside) : [];
    }
}
