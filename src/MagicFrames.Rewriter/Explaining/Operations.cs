using MagicFrames.Rewriter.Language;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Explaining;

internal static class Operations
{
    /// <summary>An expression's operation, with the conversions that the compiler puts round it.</summary>
    public static IOperation? OperationOf(this SemanticModel model, ExpressionSyntax expression)
    {
        var plain = (expression is RefExpressionSyntax byRef ? byRef.Expression : expression).WithoutParentheses();
        var operation = model.GetOperation(plain);
        while (operation?.Parent is IConversionOperation or IUnaryOperation && operation.Parent.IsImplicit)
        {
            operation = operation.Parent;
        }

        return operation;
    }

    /// <summary>The value of an argument, before the conversions that run no code.</summary>
    public static IOperation WithoutConversions(this IOperation operation) =>
        operation switch
        {
            IArgumentOperation argument => argument.Value.WithoutConversions(),
            IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion =>
                conversion.Operand.WithoutConversions(),
            _ => operation,
        };

    public static bool IsNullConstant(this IOperation operation) =>
        operation.WithoutConversions().ConstantValue is { HasValue: true, Value: null };

    public static bool IsNeverNull(this IOperation operation) =>
        operation switch
        {
            _ when !operation.Type.CanBeNull() => true,
            { ConstantValue.HasValue: true } => operation.ConstantValue.Value is not null,
            IObjectCreationOperation => !operation.Type.IsNullable(),
            IInstanceReferenceOperation or IConditionalAccessInstanceOperation => true,
            IArrayCreationOperation or IAnonymousObjectCreationOperation or ICollectionExpressionOperation => true,
            IDelegateCreationOperation or ITypeOfOperation or IInterpolatedStringOperation or IWithOperation => true,
            IBinaryOperation { OperatorMethod: null } binary => binary.Type.IsString(),
            IInvocationOperation call => CallClassifier.NeverGivesNull(call.TargetMethod, call.Instance),
            IPropertyReferenceOperation { Property.GetMethod: { } getter } read => CallClassifier.NeverGivesNull(
                getter,
                read.Instance
            ),
            IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field } => field.IsBaseLibrary(),
            IConversionOperation { OperatorMethod: null, IsTryCast: false } cast => cast.Operand.IsNeverNull(),
            _ => false,
        };
}
