using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;
using static MagicFrames.Rewriter.Explaining.Steps;

namespace MagicFrames.Rewriter.Explaining;

// Code that runs only on a condition, and patterns. A pattern tests the held value.
internal sealed partial class ExpressionDescriber
{
    /// <summary>The tests of a longer switch are left undecided, since its arms have points of their own.</summary>
    private const int MostArmsTested = 8;

    /// <summary>The getters and methods that a pattern may run. It tests for null before each.</summary>
    public string CallsIn(IOperation? pattern)
    {
        var steps = pattern?.DescendantsAndSelf().Select(CallOfPart).Distinct() ?? [];
        return Maybe(Then(steps));
    }

    private static string IsOfType(string value, ITypeSymbol type) =>
        Not(IsNull(Step(CauseStep.As, NameOfType(type), value)));

    private string CallOfPart(IOperation part) =>
        part switch
        {
            IPropertyReferenceOperation { Property: { GetMethod: { } getter } property } => getter.IsOverridableOn(null)
            || StorageOf(property) is null
                ? calls.Call(getter, null)
                : Nothing,
            IRecursivePatternOperation { DeconstructSymbol: not null } => Call(CallKind.Foreign),
            IListPatternOperation list when list.InputType.ElementStep() is null or CauseStep.InterfaceElement => Call(
                CallKind.Foreign
            ),
            _ => Nothing,
        };

    private bool HasTheBranch(IOperation? operation) =>
        branch is not null && operation is not null && operation.Syntax.Span.Contains(branch.Span);

    private string Conditional(IOperation condition, IOperation whenTrue, IOperation whenFalse, bool needed)
    {
        if (HasTheBranch(whenTrue) || HasTheBranch(whenFalse))
        {
            return Describe(HasTheBranch(whenTrue) ? whenTrue : whenFalse, needed);
        }

        var (first, second) = (Describe(whenTrue, needed), Describe(whenFalse, needed));
        return first == Nothing && second == Nothing ? Effects(condition) : Branch(Value(condition), first, second);
    }

    private string ShortCircuit(IBinaryOperation both, bool needed)
    {
        var right = Describe(both.RightOperand, needed);
        if (HasTheBranch(both.RightOperand))
        {
            return right;
        }

        if (right == Nothing)
        {
            return Effects(both.LeftOperand);
        }

        var left = Value(both.LeftOperand);
        var isAnd = both.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        return isAnd ? Branch(left, right, False) : Branch(left, True, right);
    }

    private string Coalesce(ICoalesceOperation either, bool needed)
    {
        if (either.ValueConversion.IsUserDefined || either.Type is IDynamicTypeSymbol)
        {
            return Anything;
        }

        var fallback = Describe(either.WhenNull, needed);
        if (fallback == Nothing)
        {
            return Effects(either.Value);
        }

        var changesType =
            either.Type?.IsValueType == true
            && !SymbolEqualityComparer.Default.Equals(
                either.Type.WithoutNullable(),
                either.Value.Type.WithoutNullable()
            );
        return Hold(
            Value(either.Value),
            Branch(IsNull(Held), fallback, changesType ? NotNull : Step(CauseStep.HeldNotNull))
        );
    }

    private string ConditionalAccess(IConditionalAccessOperation access, bool needed)
    {
        var rest = Describe(access.WhenNotNull, needed);
        return rest == Nothing
            ? Effects(access.Operation)
            : Hold(Value(access.Operation), Branch(IsNull(Held), Null, rest));
    }

    private string IsPattern(IIsPatternOperation test, bool needed) =>
        needed ? Hold(Value(test.Value), Test(test.Pattern)) : Then(Effects(test.Value), CallsIn(test.Pattern));

    private string Test(IPatternOperation pattern) =>
        pattern switch
        {
            IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true } => True,
            IConstantPatternOperation constant when constant.Value.IsNullConstant() => IsNull(Held),
            IConstantPatternOperation constant => Compare(pattern, CauseOperator.Equal, constant.Value),
            IRelationalPatternOperation bound => Compare(pattern, OperatorFor(bound.OperatorKind)!.Value, bound.Value),
            INegatedPatternOperation negated => Not(Test(negated.Pattern)),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both => Branch(
                Test(both.LeftPattern),
                Test(both.RightPattern),
                False
            ),
            IBinaryPatternOperation either => Branch(Test(either.LeftPattern), True, Test(either.RightPattern)),
            IDeclarationPatternOperation or ITypePatternOperation => IsOfNarrowedType(pattern),
            IRecursivePatternOperation { ChildOperations.Count: 0 } => IsOfNarrowedType(pattern),
            _ => Branch(IsNull(Held), False, Then(CallsIn(pattern), NotNull)),
        };

    private static string IsOfNarrowedType(IPatternOperation pattern) =>
        SymbolEqualityComparer.Default.Equals(pattern.InputType.WithoutNullable(), pattern.NarrowedType)
            ? Not(IsNull(Held))
            : IsOfType(Held, pattern.NarrowedType);

    /// <summary>An input of another type, such as <c>object</c>, would need a test of its type first.</summary>
    private static string Compare(IPatternOperation pattern, CauseOperator comparison, IOperation constant)
    {
        var isComparable = IsCalculable(pattern.InputType) || pattern.InputType.IsString();
        return isComparable && constant.ConstantValue.HasValue
            ? Operator(comparison, TypeCode.Empty, Held, Constant(constant.ConstantValue.Value, constant.Type))
            : Branch(IsNull(Held), False, NotNull);
    }

    private string Switch(ISwitchExpressionOperation choice, bool needed)
    {
        if (choice.Arms.FirstOrDefault(arm => HasTheBranch(arm.Value)) is { } taken)
        {
            return Describe(taken.Value, needed);
        }

        // With no arm that fits, the runtime throws an exception that gets no explanation.
        var rest = Step(CauseStep.Stop);
        var firstPossible = choice.Arms.FirstOrDefault(arm => HasTheBranch(arm.Guard));
        foreach (var arm in choice.Arms.Reverse())
        {
            var test = choice.Arms.Length <= MostArmsTested ? Test(arm.Pattern) : Then(CallsIn(arm.Pattern), NotNull);
            if (arm.Guard is { } guard)
            {
                test = arm == firstPossible ? Value(guard) : Branch(test, Value(guard), False);
            }

            rest = Branch(test, Describe(arm.Value, needed), rest);
            if (arm == firstPossible)
            {
                break;
            }
        }

        return Hold(Value(choice.Value), rest);
    }
}
