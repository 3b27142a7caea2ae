using MagicFrames.Rewriter.Language;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>Which expressions of an assertion tell its reader something, and which can be noted safely.</summary>
internal static class PartRules
{
    public static bool IsWorthShowing(IOperation operation)
    {
        if (operation.IsImplicit || operation.Type is not { } type || SaysNothing(type))
        {
            return false;
        }

        return operation switch
        {
            IFieldReferenceOperation { Field.ContainingType.TypeKind: TypeKind.Enum } => false,
            IMemberReferenceOperation { Instance: null } member when IsWellKnown(member) => false,
            ILocalReferenceOperation or IParameterReferenceOperation => true,
            IFieldReferenceOperation or IPropertyReferenceOperation or IDynamicMemberReferenceOperation => true,
            _ when operation.ConstantValue.HasValue => false,
            IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => true,
            IDynamicIndexerAccessOperation or IDynamicInvocationOperation => true,
            IAwaitOperation or ICoalesceOperation or IConditionalAccessOperation => true,
            IIncrementOrDecrementOperation => true,
            IInvocationOperation call => !IsStepOfAQuery(call),
            IUnaryOperation unary => unary.OperatorKind is UnaryOperatorKind.Minus or UnaryOperatorKind.BitwiseNegation,
            IBinaryOperation binary => IsWorthShowing(binary),
            IIsPatternOperation or IIsTypeOperation => IsOneOfSeveralConditions(operation),
            _ => false,
        };
    }

    /// <summary>Whether it is an object whose type or other members could make one of its members a secret.</summary>
    public static bool MayHaveSecrets(IOperation owner)
    {
        var isWritten = !owner.IsImplicit && owner is not IInstanceReferenceOperation;
        return isWritten
            && owner.Type is INamedTypeSymbol { SpecialType: SpecialType.None, IsRefLikeType: false } type
            && !SaysNothing(type);
    }

    /// <summary>Whether <c>Note(expression)</c> means to the compiler all that <c>expression</c> means.</summary>
    public static bool CanPassThroughACall(IOperation operation)
    {
        var type = operation.Type!;
        var canBeATypeArgument = type.WhyNotHeld() is null && !type.IsBarredFromGenerics();
        if (type.HasErrors() || !(canBeATypeArgument || type.IsSpan()))
        {
            return false;
        }

        if (operation.ConstantValue.HasValue)
        {
            return ConstantCanBeAValue(operation);
        }

        return !ContinuesAConditionalAccess(operation.Syntax) && !AssignsOnOneOutcome(operation);
    }

    /// <summary>Whether a method does the same on a copy of its receiver. A struct's gets the variable.</summary>
    public static bool CanBeCopied(IOperation receiver, bool argumentsMayChangeIt)
    {
        var isVariable = receiver switch
        {
            IInvocationOperation call => call.TargetMethod.RefKind != RefKind.None,
            IPropertyReferenceOperation property => property.Property.RefKind != RefKind.None,
            IAwaitOperation or IBinaryOperation or ICoalesceOperation => false,
            _ => true,
        };
        if (!isVariable || receiver.Type?.IsReferenceType == true)
        {
            return true;
        }

        var isReadOnly = receiver.Type?.IsReadOnly == true || receiver.Type.IsPrimitive();
        return isReadOnly && !argumentsMayChangeIt;
    }

    public static bool HasRefKeyword(IOperation argument) =>
        argument.Syntax.FirstAncestorOrSelf<ArgumentSyntax>()?.RefKindKeyword.Span.Length > 0;

    public static bool IsCancellationToken(this ITypeSymbol? type) =>
        type.IsNamed("System.Threading", "CancellationToken");

    private static bool SaysNothing(ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_Void
        || type.TypeKind == TypeKind.Delegate
        || type.IsCancellationToken()
        || type.IsTask()
        || type.IsMachinery();

    /// <summary>Such as <c>string.Empty</c> or <c>StringComparer.Ordinal</c>, but not <c>DateTime.Now</c>.</summary>
    private static bool IsWellKnown(IMemberReferenceOperation member) =>
        member.Member.IsWithin("System") && (member is IFieldReferenceOperation || member.Type!.IsReferenceType);

    /// <summary>It has no items until it is run, and showing a value never runs anything.</summary>
    private static bool IsStepOfAQuery(IInvocationOperation call) =>
        call.TargetMethod.IsWithin("System.Linq")
        && call.TargetMethod.OriginalDefinition.ReturnType.TypeKind == TypeKind.Interface;

    private static bool IsWorthShowing(IBinaryOperation binary)
    {
        if (IsLogical(binary))
        {
            return false;
        }

        if (binary.Type!.SpecialType == SpecialType.System_Boolean || IsComparison(binary))
        {
            return IsOneOfSeveralConditions(binary);
        }

        // 'a + b + c' is one sum.
        return (binary.Parent as IBinaryOperation)?.OperatorKind != binary.OperatorKind;
    }

    private static bool IsLogical(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr;

    private static bool IsComparison(IBinaryOperation binary) =>
        binary.OperatorKind is >= BinaryOperatorKind.Equals and <= BinaryOperatorKind.GreaterThan;

    /// <summary>The outcome of a lone condition is what the framework's own message says.</summary>
    private static bool IsOneOfSeveralConditions(IOperation condition) =>
        condition.Parent is IBinaryOperation or IConditionalOperation;

    /// <summary>
    /// A constant has conversions that a value lacks, as from <c>int</c> to <c>byte</c>. If it uses none of them, the
    /// overload or operator that was chosen still applies, and no other becomes better. A constant <c>bool</c> decides
    /// what is reachable.
    /// </summary>
    private static bool ConstantCanBeAValue(IOperation constant)
    {
        var user = constant.Parent;
        if (user is IConversionOperation { IsImplicit: true } converted)
        {
            var conversion = converted.GetConversion();
            if (!conversion.IsNumeric && !conversion.IsBoxing && !conversion.IsReference)
            {
                return false;
            }

            user = converted.Parent;
        }

        var hasValue = constant.ConstantValue.Value is not (null or bool);
        var isInParams = user is IArrayInitializerOperation or ICollectionExpressionOperation && user.IsImplicit;
        var isOperand = user is IBinaryOperation { Type.TypeKind: not TypeKind.Dynamic };
        return hasValue && (user is IArgumentOperation || isInParams || isOperand);
    }

    /// <summary>As <c>.Name</c> does in <c>customer?.Name</c>. It is no expression on its own.</summary>
    private static bool ContinuesAConditionalAccess(SyntaxNode syntax)
    {
        var first = syntax.GetFirstToken().Parent;
        return first is MemberBindingExpressionSyntax || first?.Parent is ElementBindingExpressionSyntax;
    }

    /// <summary>
    /// After <c>shape is Circle circle</c> the compiler knows that the variable is assigned if the answer is true, and
    /// a call would make it forget. A call's own <c>out</c> argument is assigned either way.
    /// </summary>
    private static bool AssignsOnOneOutcome(IOperation operation)
    {
        var carriesAnOutcome =
            operation
            is IBinaryOperation
                or IIsPatternOperation
                or IIsTypeOperation
                or ICoalesceOperation
                or IConditionalAccessOperation;
        return carriesAnOutcome && operation.Syntax.OwnNodes().Any(Assigns);
    }

    private static bool Assigns(SyntaxNode node) =>
        node is VariableDesignationSyntax or AssignmentExpressionSyntax
        || (node is ArgumentSyntax argument && argument.RefKindKeyword.IsKind(SyntaxKind.OutKeyword));
}
