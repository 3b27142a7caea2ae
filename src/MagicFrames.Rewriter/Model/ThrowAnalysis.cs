using MagicFrames.Rewriter.Language;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Model;

/// <summary>Finds code that cannot throw, such as arithmetic on locals, which then needs no bookkeeping. When in doubt, it may throw.</summary>
internal sealed class ThrowAnalysis(Function function, SemanticModel model)
{
    private readonly Dictionary<ExpressionSyntax, bool> known = [];

    public CountedLoops Loops { get; } = new(function, model);

    /// <summary>For a statement, whether its own expressions may: the statements inside it are not counted.</summary>
    public bool MayThrow(SyntaxNode? node) =>
        node switch
        {
            null
            or BlockSyntax
            or LabeledStatementSyntax
            or LocalFunctionStatementSyntax
            or TryStatementSyntax
            or GotoStatementSyntax => false,
            ThrowStatementSyntax thrown => thrown.Expression is not null,
            CommonForEachStatementSyntax or UsingStatementSyntax or LockStatementSyntax or FixedStatementSyntax => true,
            LocalDeclarationStatementSyntax declaration => declaration.UsingKeyword.Span.Length > 0
                || MayThrow(declaration.Declaration),
            VariableDeclarationSyntax declaration => declaration.Variables.Any(variable =>
                MayThrow(variable.Initializer?.Value)
            ),
            SwitchStatementSyntax choice => MayThrow(choice.Expression)
                || choice.Sections.Any(section => section.Labels.Any(SyntaxKind.CasePatternSwitchLabel)),
            ExpressionSyntax expression => known.TryGetValue(expression, out var may)
                ? may
                : known[expression] = ExpressionMayThrow(expression),
            _ => node.ChildNodes()
                .Any(child => child is ExpressionSyntax or VariableDeclarationSyntax && MayThrow(child)),
        };

    /// <summary>Whether anything in the function may.</summary>
    public bool MayThrowAtAll() =>
        function.Expression is { } body ? MayThrow(body) : function.Nodes.OfType<StatementSyntax>().Any(MayThrow);

    /// <summary>Whether a statement, or any statement inside it, may.</summary>
    public bool MayThrowAnywhereIn(StatementSyntax statement) =>
        statement.OwnNodes().OfType<StatementSyntax>().Any(MayThrow);

    private bool ExpressionMayThrow(ExpressionSyntax expression)
    {
        // Most code is settled here, without building its operations.
        if (
            expression
                .OwnNodes()
                .Any(node =>
                    node
                        is InvocationExpressionSyntax
                            or BaseObjectCreationExpressionSyntax
                            or AwaitExpressionSyntax
                            or ThrowExpressionSyntax
                )
        )
        {
            return true;
        }

        var plain = expression.WithoutParentheses();
        return (
                plain is not (AnonymousFunctionExpressionSyntax or LiteralExpressionSyntax)
                && (model.GetOperation(plain) is not { } operation || !operation.DescendantsAndSelf().All(IsSafe))
            )
            || (
                model.GetConversion(plain) is { IsIdentity: false } conversion
                && (conversion.IsUserDefined || conversion.IsDynamic)
            );
    }

    private bool IsSafe(IOperation operation) =>
        operation.ConstantValue.HasValue
        || operation switch
        {
            ILocalReferenceOperation local => !local.Local.IsRef,
            IParameterReferenceOperation
            or IInstanceReferenceOperation
            or IDefaultValueOperation
            or IConditionalOperation
            or ISimpleAssignmentOperation
            or ITupleOperation
            or IDiscardOperation
            or IIsTypeOperation
            or IIsPatternOperation => operation.Type is not IDynamicTypeSymbol,
            IRecursivePatternOperation pattern => pattern.DeconstructSymbol is null,
            IPatternOperation => operation is not (IListPatternOperation or ISlicePatternOperation),
            IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } =>
                Loops.IsInBounds(operation.Syntax),
            IArgumentOperation => true,
            IFieldReferenceOperation field => field.Instance is IInstanceReferenceOperation
                || field.Instance?.Type?.IsValueType == true,
            IPropertyReferenceOperation
            {
                Instance: IInstanceReferenceOperation,
                Property: { IsVirtual: false, IsOverride: false } property
            } => property.IsAutoProperty(),
            IConversionOperation cast => cast
                is { OperatorMethod: null, Operand.Type: not IDynamicTypeSymbol, Conversion.IsUserDefined: false }
                && (
                    (cast.Conversion.IsImplicit && !cast.GetConversion().IsTupleConversion)
                    || (!cast.IsChecked && cast.Type.IsPrimitive() && cast.Operand.Type.IsPrimitive())
                ),
            IBinaryOperation binary => binary.OperatorMethod is null
                && IsSafe(binary.OperatorKind, binary.IsChecked, binary.LeftOperand.Type, binary.RightOperand),
            ICompoundAssignmentOperation assignment => assignment.OperatorMethod is null
                && IsSafe(assignment.OperatorKind, assignment.IsChecked, assignment.Type, assignment.Value),
            IUnaryOperation unary => unary is { OperatorMethod: null, IsChecked: false } && unary.Type.IsPrimitive(),
            IIncrementOrDecrementOperation step => step is { OperatorMethod: null, IsChecked: false }
                && step.Type.IsPrimitive(),
            _ => false,
        };

    private static bool IsSafe(BinaryOperatorKind kind, bool isChecked, ITypeSymbol? left, IOperation right) =>
        kind switch
        {
            BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals => left is not IDynamicTypeSymbol
                && right.Type is not IDynamicTypeSymbol,
            _ when isChecked || !left.IsPrimitive() || !right.Type.IsPrimitive() => false,
            BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder => right.Type!.SpecialType
                is SpecialType.System_Double
                    or SpecialType.System_Single
                || right.ConstantValue.Value is > 0 or > 0L or > 0U or > 0UL,
            _ => true,
        };
}
