using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;
using static MagicFrames.Rewriter.Explaining.Steps;

namespace MagicFrames.Rewriter.Explaining;

// Arithmetic, comparisons and conversions.
internal sealed partial class ExpressionDescriber
{
    private static CauseOperator? OperatorFor(BinaryOperatorKind kind) =>
        kind switch
        {
            BinaryOperatorKind.Add => CauseOperator.Add,
            BinaryOperatorKind.Subtract => CauseOperator.Subtract,
            BinaryOperatorKind.Multiply => CauseOperator.Multiply,
            BinaryOperatorKind.Divide => CauseOperator.Divide,
            BinaryOperatorKind.Remainder => CauseOperator.Remainder,
            BinaryOperatorKind.And => CauseOperator.And,
            BinaryOperatorKind.Or => CauseOperator.Or,
            BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals => CauseOperator.Equal,
            BinaryOperatorKind.LessThan => CauseOperator.Less,
            BinaryOperatorKind.LessThanOrEqual => CauseOperator.LessOrEqual,
            BinaryOperatorKind.GreaterThan => CauseOperator.Greater,
            BinaryOperatorKind.GreaterThanOrEqual => CauseOperator.GreaterOrEqual,
            _ => null,
        };

    /// <summary>Whether the run time can repeat the built-in operators of a type.</summary>
    private static bool IsCalculable(ITypeSymbol? type) =>
        type.NumberCode() != TypeCode.Empty
        || type.WithoutNullable() is { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_Boolean };

    private string Binary(IBinaryOperation binary, bool needed)
    {
        var (left, right) = (binary.LeftOperand, binary.RightOperand);
        if (binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
        {
            var isPlain = binary.OperatorMethod is null && binary.Type?.SpecialType == SpecialType.System_Boolean;
            return isPlain ? ShortCircuit(binary, needed) : Anything;
        }

        // The equality that the compiler writes for a record treats null as a reference comparison does.
        var isEquality = binary.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals;
        var isPlainEquality = isEquality && binary.OperatorMethod is null or { IsImplicitlyDeclared: true };
        if (
            isPlainEquality
            && binary.Type is not IDynamicTypeSymbol
            && (left.IsNullConstant() || right.IsNullConstant())
        )
        {
            var tested = left.IsNullConstant() ? right : left;
            return needed ? NegatedIf(binary.OperatorKind, IsNull(Value(tested))) : Effects(tested);
        }

        return Calculation(new BinaryParts(binary.OperatorKind, binary.OperatorMethod, left, right), needed, binary);
    }

    private static string NegatedIf(BinaryOperatorKind kind, string test) =>
        kind == BinaryOperatorKind.NotEquals ? Not(test) : test;

    /// <param name="parts">The operator and its operands.</param>
    /// <param name="needed">Whether the result is needed.</param>
    /// <param name="result">The operation that gives the result, if it is needed.</param>
    private string Calculation(BinaryParts parts, bool needed, IOperation? result = null)
    {
        var (kind, method, left, right) = parts;
        if (left.Type is IDynamicTypeSymbol || right.Type is IDynamicTypeSymbol)
        {
            return Anything;
        }

        // .NET's other numbers, and generic ones, divide inside the same methods as a decimal does.
        var divides = kind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder;
        if (method is not null)
        {
            var mayDivide = divides && method.IsPlatform() ? Unexplained(Failure.ZeroDivisor) : Nothing;
            var operands = Then(Effects(left), Effects(right), OperatorCall(method, left, right), mayDivide);
            return Opaque(result!, operands, needed);
        }

        var type = right.Type.NumberCode();
        if (divides && right.Type.ThrowsOnZeroDivisor() && !right.ConstantValue.HasValue)
        {
            // A lifted division of an empty nullable does not happen, so then the dividend matters.
            var dividend = needed || left.Type.IsNullable() ? Value(left) : Then(Effects(left), NotNull);
            return Operator(OperatorFor(kind)!.Value, type, dividend, Named(right, Value(right)));
        }

        var comparesTexts = left.Type.IsString() && right.Type.IsString() && kind != BinaryOperatorKind.Add;
        if (needed && OperatorFor(kind) is { } known && (comparesTexts || IsCalculable(left.Type)))
        {
            return NegatedIf(kind, Operator(known, result!.Type.NumberCode(), Value(left), Value(right)));
        }

        var joinsTexts = kind == BinaryOperatorKind.Add && (left.Type.IsString() || right.Type.IsString());
        var effects = joinsTexts
            ? Then(Effects(left), Maybe(FormatOperand(left)), Effects(right), Maybe(FormatOperand(right)))
            : Then(Effects(left), Effects(right));
        return Opaque(result!, effects, needed);
    }

    private string FormatOperand(IOperation operand) => operand.Type.IsString() ? Nothing : calls.Format(operand);

    /// <summary>A lifted operator is not called for an empty operand, which for a call makes no difference.</summary>
    private string OperatorCall(IMethodSymbol? method, params IOperation[] operands) =>
        method is null ? Nothing : calls.Call(method, null, operands);

    private string Unary(IUnaryOperation unary, bool needed)
    {
        var operand = unary.Operand;
        if (operand.Type is IDynamicTypeSymbol)
        {
            return Anything;
        }

        if (unary.OperatorKind == UnaryOperatorKind.Hat && needed)
        {
            return Step(CauseStep.FromEnd, Value(operand));
        }

        if (unary.OperatorMethod is not null || !needed || unary.IsLifted)
        {
            var call =
                unary.OperatorKind == UnaryOperatorKind.Hat ? Nothing : OperatorCall(unary.OperatorMethod, operand);
            return Opaque(unary, Then(Effects(operand), call), needed);
        }

        var type = unary.Type.NumberCode();
        return unary.OperatorKind switch
        {
            UnaryOperatorKind.Not => Not(Value(operand)),
            UnaryOperatorKind.Minus => Operator(CauseOperator.Subtract, type, Integer(0), Value(operand)),
            _ => Opaque(unary, Effects(operand), needed),
        };
    }

    private string Conversion(IConversionOperation cast, bool needed)
    {
        var operand = cast.Operand;
        var kind = cast.GetConversion();
        if (kind.IsDynamic || !kind.Exists || (kind.IsTupleConversion && kind.IsExplicit))
        {
            return Anything;
        }

        if (cast.IsTryCast && !kind.IsImplicit)
        {
            return needed ? Step(CauseStep.As, NameOfType(cast.Type), Value(operand)) : Effects(operand);
        }

        if (cast.OperatorMethod is { } method)
        {
            // An explicit one may come with casts of its own, before the operator or after it.
            var isExact = method.Parameters[0].Type.Is(operand.Type) && method.ReturnType.Is(cast.Type);
            var unseen = kind.IsImplicit || isExact ? Nothing : Anything;
            return Opaque(cast, Then(Effects(operand), unseen, OperatorCall(method, operand)), needed);
        }

        if (kind.IsUnboxing || (kind.IsReference && kind.IsExplicit))
        {
            return Downcast(cast);
        }

        var unwraps = operand.Type.IsNullable() && !cast.Type.CanBeNull();
        var (from, to) = (operand.Type.WithoutNullable(), cast.Type.WithoutNullable());
        var keepsValue = kind.IsIdentity || kind.IsReference || kind.IsBoxing || kind.IsThrow || from.Is(to);
        var isNumeric = IsCalculable(from) && to.NumberCode() != TypeCode.Empty;
        var isNeeded = needed && (keepsValue || isNumeric || kind.IsConditionalExpression || kind.IsSwitchExpression);
        var value = unwraps ? Check(CauseStep.Unwrap, operand, needed: isNeeded) : Describe(operand, isNeeded);
        if (!isNeeded)
        {
            return Opaque(cast, value, needed);
        }

        return isNumeric && !keepsValue ? ConvertTo(to.NumberCode(), value) : value;
    }

    private string Downcast(IConversionOperation cast)
    {
        // Whether null fails depends on the type argument.
        if (cast.Type is ITypeParameterSymbol { IsReferenceType: false, IsValueType: false })
        {
            var unknown = Step(CauseStep.Cast, Text(""), Named(cast.Operand, Value(cast.Operand)));
            return Then(unknown, Unexplained(Failure.NullReference));
        }

        var step = cast.Type.CanBeNull() ? CauseStep.Cast : CauseStep.Unbox;
        return Step(step, NameOfType(cast.Type), Named(cast.Operand, Value(cast.Operand)));
    }

    /// <summary>Empty for an enum: one can be unboxed from its underlying type, so its name decides nothing.</summary>
    private static string NameOfType(ITypeSymbol? type) =>
        Text(type.WithoutNullable() is { TypeKind: not TypeKind.Enum } plain ? plain.RunTimeName() : "");

    private readonly record struct BinaryParts(
        BinaryOperatorKind Kind,
        IMethodSymbol? Method,
        IOperation Left,
        IOperation Right
    );
}
