using MagicFrames.Rewriter.Language;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Finds code that cannot throw, such as arithmetic on locals, which then needs no bookkeeping. When in doubt, it may.
/// </summary>
internal sealed class ThrowAnalysis(Function function, SemanticModel model)
{
    private readonly Dictionary<ExpressionSyntax, bool> known = [];

    public CountedLoops Loops { get; } = new(function, model);

    /// <summary>For a statement, whether its own expressions may: the statements inside it are not counted.</summary>
    public bool MayThrow(SyntaxNode? node) =>
        node switch
        {
            null or BlockSyntax or LabeledStatementSyntax or LocalFunctionStatementSyntax => false,
            TryStatementSyntax or GotoStatementSyntax => false,

            // A bare 'throw;' passes on an exception that was noted already.
            ThrowStatementSyntax thrown => thrown.Expression is not null,
            CommonForEachStatementSyntax or UsingStatementSyntax or LockStatementSyntax or FixedStatementSyntax => true,
            LocalDeclarationStatementSyntax local => !local.UsingKeyword.Span.IsEmpty || MayThrow(local.Declaration),
            VariableDeclarationSyntax list => list.Variables.Any(variable => MayThrow(variable.Initializer?.Value)),
            SwitchStatementSyntax choice => MayThrow(choice.Expression) || HasPatterns(choice),
            ExpressionSyntax expression => known.GetOrMake(expression, () => ExpressionMayThrow(expression)),
            _ => node.ChildNodes().Where(child => child is ExpressionSyntax or VariableDeclarationSyntax).Any(MayThrow),
        };

    /// <summary>Whether anything in the function may.</summary>
    public bool MayThrowAtAll() =>
        function.Expression is { } body ? MayThrow(body) : function.Nodes.OfType<StatementSyntax>().Any(MayThrow);

    /// <summary>Whether a statement, or any statement inside it, may.</summary>
    public bool MayThrowAnywhereIn(StatementSyntax statement) =>
        statement.OwnNodes().OfType<StatementSyntax>().Any(MayThrow);

    private static bool HasPatterns(SwitchStatementSyntax choice) =>
        choice.Sections.Any(section => section.Labels.Any(SyntaxKind.CasePatternSwitchLabel));

    private static bool PlainlyMayThrow(SyntaxNode node) =>
        node
            is InvocationExpressionSyntax
                or BaseObjectCreationExpressionSyntax
                or AwaitExpressionSyntax
                or ThrowExpressionSyntax;

    private static bool IsOwnAutoProperty(IPropertyReferenceOperation read) =>
        read.Instance is IInstanceReferenceOperation && read.Property.RunsNoCode();

    /// <summary>Only a null receiver can fail, and neither <c>this</c> nor a struct is null.</summary>
    private static bool IsSafe(IFieldReferenceOperation field) =>
        field.Instance is IInstanceReferenceOperation || field.Instance?.Type?.IsValueType == true;

    private static bool IsSafe(IConversionOperation cast)
    {
        var runsCode = cast.OperatorMethod is not null || cast.Conversion.IsUserDefined;
        if (runsCode || cast.Operand.Type is IDynamicTypeSymbol)
        {
            return false;
        }

        // A tuple's elements may each have a conversion that runs code.
        var isPlainImplicit = cast.Conversion.IsImplicit && !cast.GetConversion().IsTupleConversion;
        var isBetweenNumbers = !cast.IsChecked && cast.Type.IsPrimitive() && cast.Operand.Type.IsPrimitive();
        return isPlainImplicit || isBetweenNumbers;
    }

    private static bool IsSafe(IBinaryOperation binary) =>
        binary.OperatorMethod is null
        && IsSafe(binary.OperatorKind, binary.IsChecked, binary.LeftOperand.Type, binary.RightOperand);

    private static bool IsSafe(ICompoundAssignmentOperation assignment) =>
        assignment.OperatorMethod is null
        && IsSafe(assignment.OperatorKind, assignment.IsChecked, assignment.Type, assignment.Value);

    private static bool IsSafe(BinaryOperatorKind kind, bool isChecked, ITypeSymbol? left, IOperation right)
    {
        if (kind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals)
        {
            return left is not IDynamicTypeSymbol && right.Type is not IDynamicTypeSymbol;
        }

        if (isChecked || !left.IsPrimitive() || !right.Type.IsPrimitive())
        {
            return false;
        }

        return kind is not (BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder) || IsSafeDivisor(right);
    }

    /// <summary>Zero throws, and so does -1 under the smallest integer. Floating-point division never throws.</summary>
    private static bool IsSafeDivisor(IOperation divisor) =>
        divisor.Type!.SpecialType is SpecialType.System_Double or SpecialType.System_Single
        || divisor.ConstantValue.Value is > 0 or > 0L or > 0U or > 0UL;

    private bool ExpressionMayThrow(ExpressionSyntax expression)
    {
        // Most code is settled here, without building its operations.
        if (expression.OwnNodes().Any(PlainlyMayThrow))
        {
            return true;
        }

        var plain = expression.WithoutParentheses();
        var isInert = plain is AnonymousFunctionExpressionSyntax or LiteralExpressionSyntax;
        if (!isInert && model.GetOperation(plain)?.DescendantsAndSelf().All(IsSafeStep) != true)
        {
            return true;
        }

        // The conversion to the type that the expression is used as is no part of its own operation.
        var conversion = model.GetConversion(plain);
        return !conversion.IsIdentity && (conversion.IsUserDefined || conversion.IsDynamic);
    }

    /// <summary>Whether one operation cannot throw, given that its operands did not.</summary>
    private bool IsSafeStep(IOperation operation) =>
        operation.ConstantValue.HasValue
        || operation switch
        {
            ILocalReferenceOperation local => !local.Local.IsRef,
            IParameterReferenceOperation or IInstanceReferenceOperation or IDefaultValueOperation => IsTyped(operation),
            IConditionalOperation or ISimpleAssignmentOperation or ITupleOperation => IsTyped(operation),
            IDiscardOperation or IIsTypeOperation or IIsPatternOperation => IsTyped(operation),
            IRecursivePatternOperation pattern => pattern.DeconstructSymbol is null,
            IPatternOperation => operation is not (IListPatternOperation or ISlicePatternOperation),
            IArrayElementReferenceOperation => Loops.IsInBounds(operation.Syntax),
            IPropertyReferenceOperation { Property.IsIndexer: true } => Loops.IsInBounds(operation.Syntax),
            IPropertyReferenceOperation property => IsOwnAutoProperty(property),
            IArgumentOperation => true,
            IFieldReferenceOperation field => IsSafe(field),
            IConversionOperation cast => IsSafe(cast),
            IBinaryOperation binary => IsSafe(binary),
            ICompoundAssignmentOperation assignment => IsSafe(assignment),
            IUnaryOperation { OperatorMethod: null, IsChecked: false } => operation.Type.IsPrimitive(),
            IIncrementOrDecrementOperation { OperatorMethod: null, IsChecked: false } => operation.Type.IsPrimitive(),
            _ => false,
        };

    private static bool IsTyped(IOperation operation) => operation.Type is not IDynamicTypeSymbol;
}
