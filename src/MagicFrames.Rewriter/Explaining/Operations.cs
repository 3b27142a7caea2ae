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
            IInvocationOperation call => NeverGivesNull(call.TargetMethod, call.Instance),
            IPropertyReferenceOperation { Property.GetMethod: { } getter } read => NeverGivesNull(
                getter,
                read.Instance
            ),
            IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field } => field.IsBaseLibrary(),
            IConversionOperation { OperatorMethod: null, IsTryCast: false } cast => cast.Operand.IsNeverNull(),
            _ => false,
        };

    /// <summary>Whether a call may reach another method than the one that it names.</summary>
    public static bool IsOverridableOn(this IMethodSymbol method, IOperation? receiver)
    {
        var isVirtual = method.IsVirtual || method.IsAbstract || method.IsOverride;
        var isExact = receiver?.Syntax is BaseExpressionSyntax || receiver?.Type?.IsSealed == true;
        return isVirtual && !isExact && !method.IsSealed && !method.ContainingType.IsSealed;
    }

    /// <summary>Only the base library's annotations are believed.</summary>
    private static bool NeverGivesNull(IMethodSymbol method, IOperation? receiver)
    {
        if (method.IsOverridableOn(receiver))
        {
            return false;
        }

        var declared = method.OriginalDefinition;
        var isDeclaredNotNull =
            declared.ReturnNullableAnnotation == NullableAnnotation.NotAnnotated
            && declared.ReturnType is not ITypeParameterSymbol
            && !declared.ReturnType.IsNullable();
        return method.IsAsync || (isDeclaredNotNull && method.IsBaseLibrary());
    }
}
