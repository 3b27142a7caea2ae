using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;
using static MagicFrames.Rewriter.Explaining.Steps;

namespace MagicFrames.Rewriter.Explaining;

// Assignments. The owner of a target is worked out before the value, and checked after it.
internal sealed partial class ExpressionDescriber
{
    private static bool IsNewObject(IOperation? owner) =>
        owner is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver };

    private string Assignment(ISimpleAssignmentOperation assignment, bool needed) =>
        Opaque(assignment, Store(assignment.Target, Effects(assignment.Value), assignment.Value), needed);

    private string Store(IOperation target, string value, IOperation stored) =>
        target switch
        {
            IDiscardOperation or IDeclarationExpressionOperation => value,
            ILocalReferenceOperation => Then(value, Effects(target), Change),
            IParameterReferenceOperation or IInstanceReferenceOperation => Then(value, Change),
            IArrayElementReferenceOperation element => Then(ArrayElement(element, value), Change),
            IFieldReferenceOperation field => StoreInField(field, field.Field.IsReadOnly, value),
            IPropertyReferenceOperation property => StoreInProperty(property, value, stored),
            _ => Anything,
        };

    private string StoreInField(IMemberReferenceOperation target, bool isReadOnly, string value)
    {
        if (IsNewObject(target.Instance))
        {
            return value;
        }

        // The run time takes a read-only field never to change, so nothing may follow a write to one.
        var write = isReadOnly && target.Parent?.Parent is not IExpressionStatementOperation ? Anything : Change;
        return Then(target.Instance is { } owner ? Check(CauseStep.Dereference, owner, value) : value, write);
    }

    private string StoreInProperty(IPropertyReferenceOperation target, string value, IOperation stored)
    {
        var property = target.Property;
        var setter = property.SetMethod;
        var isOverridable = setter is not null && setter.IsOverridableOn(target.Instance);
        if (property.IsAutoProperty() && !isOverridable)
        {
            return StoreInField(target, isReadOnly: setter is null or { IsInitOnly: true }, value);
        }

        // A property that gives a reference is read before the value, and so is a span's element.
        if (setter is null)
        {
            return property.ReturnsByRef ? Then(Effects(target), value, Change) : Anything;
        }

        if (
            target is { Instance: { } list, Arguments: [var index] }
            && property.ContainingType.ElementStep() is { } step
        )
        {
            return Then(Element(step, target, list, index.Value, value), Change);
        }

        var operands = Then(EffectsOfAll(target.Arguments), value);
        if (target.Instance is not { } owner)
        {
            return Then(operands, calls.Call(setter, null, [stored]), Change);
        }

        if (property.ContainingType.IsExtension)
        {
            return Then(Effects(owner), operands, calls.Call(setter, null, [owner, stored]), Change);
        }

        return isOverridable
            ? Step(CauseStep.CallOn, calls.KindsByReceiver(setter, target.Arguments), Keep(Receiver(owner), operands))
            : Then(Check(CauseStep.Dereference, owner, operands), calls.Call(setter, owner, target.Arguments), Change);
    }

    /// <summary>The write of a target that has just been read, and so has passed its checks.</summary>
    private string StoreAgain(IOperation target)
    {
        if (target is not IPropertyReferenceOperation { Property.SetMethod: { } setter } property)
        {
            return Change;
        }

        var isPlain = property.Property.IsAutoProperty() && !setter.IsOverridableOn(property.Instance);
        return isPlain ? Change : Then(Change, calls.Call(setter, property.Instance, property.Arguments));
    }

    private string CompoundAssignment(ICompoundAssignmentOperation assignment, bool needed)
    {
        if (assignment.InConversion.IsUserDefined || assignment.OutConversion.IsUserDefined)
        {
            return Anything;
        }

        var operation = new BinaryParts(
            assignment.OperatorKind,
            assignment.OperatorMethod,
            assignment.Target,
            assignment.Value
        );
        return Opaque(assignment, Then(Calculation(operation, needed: false), StoreAgain(assignment.Target)), needed);
    }

    private string Increment(IIncrementOrDecrementOperation step, bool needed)
    {
        var adding = step.Type is IDynamicTypeSymbol ? Anything : OperatorCall(step.OperatorMethod, step.Target);
        return Opaque(step, Then(Effects(step.Target), adding, StoreAgain(step.Target)), needed);
    }

    private string CoalesceAssignment(ICoalesceAssignmentOperation assignment)
    {
        var stored = Opaque(
            assignment.Value,
            Then(Effects(assignment.Value), StoreAgain(assignment.Target)),
            needed: true
        );
        return Hold(Value(assignment.Target), Branch(IsNull(Held), stored, Step(CauseStep.HeldNotNull)));
    }

    /// <summary>
    /// Only the usual form is understood, whose targets are variables and whose value is a flat tuple.
    /// </summary>
    private string Deconstruction(IDeconstructionAssignmentOperation assignment)
    {
        var targets = assignment.Target is IDeclarationExpressionOperation declared
            ? declared.Expression
            : assignment.Target;
        if (!targets.ChildOperations.All(IsPlainTarget))
        {
            return Anything;
        }

        var parts = file.Model.GetDeconstructionInfo((AssignmentExpressionSyntax)assignment.Syntax);
        var value = assignment.Value.WithoutConversions();
        if (parts.Method is { } method)
        {
            var isExtension = method.IsExtensionMethod || method.ContainingType.IsExtension;
            var source = isExtension ? Effects(value) : Check(CauseStep.Dereference, value);
            return Then(source, Call(CallKind.Foreign));
        }

        var converts = parts.Nested.Any(part => part.Conversion is not { IsUserDefined: false, IsDynamic: false });
        return Then(Effects(value), converts ? Anything : Change);
    }

    private static bool IsPlainTarget(IOperation target) =>
        target switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation or IDiscardOperation => true,
            IDeclarationExpressionOperation declared => IsPlainTarget(declared.Expression),
            _ => false,
        };

    private string Subscription(IEventAssignmentOperation subscription)
    {
        if (subscription.EventReference is not IEventReferenceOperation target)
        {
            return Anything;
        }

        var handler = Effects(subscription.HandlerValue);
        var owner = target.Instance is { } instance ? Check(CauseStep.Dereference, instance, handler) : handler;
        return Then(owner, Call(CallKind.Foreign));
    }
}
