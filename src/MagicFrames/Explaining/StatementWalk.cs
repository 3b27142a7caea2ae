using MagicFrames.Basics;
using MagicFrames.Reading;
using MagicFrames.Shared;

namespace MagicFrames.Explaining;

/// <summary>
/// Follows a statement's <see cref="CauseStep"/>s with the values at the throw, and tells <see cref="Findings"/> what
/// it meets. It takes both ways at each branch, and runs none of the statement's code.
/// </summary>
internal sealed partial class StatementWalk(StepReader reader, IThrowScene scene, Findings findings)
{
    private Value held = Value.Unknown;

    public Value Step() =>
        reader.Step() switch
        {
            CauseStep.Unknown => Value.Unknown,
            CauseStep.NotNull => Value.NotNull,
            CauseStep.Null => Value.Of(null),
            CauseStep.True => Value.Of(true),
            CauseStep.False => Value.Of(false),
            CauseStep.Integer => Value.Of(reader.Number()),
            CauseStep.EnumNumber => Value.Of(new EnumNumber(reader.Number())),
            CauseStep.Text => Value.Of(reader.Text()),
            CauseStep.This => scene.Self is null ? Value.NotNull : Value.Of(scene.Self),
            CauseStep.Variable => Variable(),
            CauseStep.ChangingVariable => Variable() with { ReadAfter = 0 },
            CauseStep.Named => Named(),
            CauseStep.Member => Member(),
            CauseStep.StaticMember => StaticMember(),
            CauseStep.OverridableProperty => OverridableProperty(),
            CauseStep.Length => LengthOf(Require(Failure.NullReference, Step())),
            CauseStep.ArrayElement => Element(Failure.ArrayIndex, isBehindAnInterface: false),
            CauseStep.ListElement => Element(Failure.ListIndex, isBehindAnInterface: false),
            CauseStep.InterfaceElement => Element(Failure.ListIndex, isBehindAnInterface: true),
            CauseStep.Lookup => Lookup(),
            CauseStep.FromEnd => FromEnd(),
            CauseStep.Operator => Operator(),
            CauseStep.Convert => Convert(),
            CauseStep.IsNull => IsNull(),
            CauseStep.Cast => Cast(failsOnNull: false),
            CauseStep.Unbox => Cast(failsOnNull: true),
            CauseStep.As => As(),
            CauseStep.Dereference => Require(Failure.NullReference, Step()),
            CauseStep.Unwrap => Require(Failure.EmptyNullable, Step()),
            CauseStep.Lock => Require(Failure.LockOnNull, Step()),
            CauseStep.Then => Two().Second,
            CauseStep.Keep => Two().First,
            CauseStep.Branch => Branch(),
            CauseStep.Hold => Hold(),
            CauseStep.Held => held,
            CauseStep.HeldNotNull => held.IsNotNull ? held : Value.NotNull,
            CauseStep.CallOn => CallOn(),
            CauseStep.Unoptimized => Unoptimized(),
            var other => StepWithoutValue(other),
        };

    private Value StepWithoutValue(CauseStep step)
    {
        switch (step)
        {
            case CauseStep.Change:
                findings.Change();
                break;
            case CauseStep.Call:
                Call((CallKind)reader.Number());
                break;
            case CauseStep.Unexplained:
                findings.Unexplained((Failure)reader.Number());
                break;
            case CauseStep.Stop:
                findings.Contradict(Value.Unknown);
                break;
            case CauseStep.Reached:
                findings.Reached();
                break;
            default:
                throw new NotSupportedException($"'{(char)step}' is no step.");
        }

        return Value.Unknown;
    }

    private (Value First, Value Second) Two() => (Step(), Step());

    private Value Unoptimized()
    {
        // The other runtimes inline the code of a Debug build too.
        findings.CallsMayBeInlined = !Runtimes.IsCoreClr;
        return Step();
    }

    private Value Variable() => scene.TryGetVariable(reader.Number(), out var value) ? Value.Of(value) : Value.Unknown;

    private Value Named()
    {
        var part = reader.Place();
        return Step() with { Part = part };
    }

    /// <summary>
    /// Checks a value for null, and gives it as it is if the statement went on. One with no name is never null.
    /// </summary>
    private Value Require(Failure failure, Value operand)
    {
        var value = findings.Now(operand);
        if (value.Part is { } part && value.IsNull)
        {
            findings.Fails(failure, new Suspect(part), value);
        }
        else if (value.Part is { } unsure && !value.IsNotNull)
        {
            findings.MayFail(failure, new Suspect(unsure));
        }

        return value.IsNotNull ? value with { Part = null } : Value.NotNull;
    }

    private Value Hold()
    {
        var outer = held;
        held = Step();
        var result = Step();
        held = outer;
        return result;
    }

    private Value Branch()
    {
        var condition = findings.Now(Step());
        var before = findings.Way;
        var (whenTrue, afterTrue) = Take(before, condition, needs: true);
        var (whenFalse, afterFalse) = Take(before, condition, needs: false);

        var progress = afterTrue.Progress > afterFalse.Progress ? afterTrue.Progress : afterFalse.Progress;
        findings.Way = before with
        {
            Progress = progress,
            Changes = Math.Max(ChangesOn(afterTrue), ChangesOn(afterFalse)),
        };

        // One way's value is the result only if the other cannot have been taken, whatever runs later.
        if (afterFalse.Progress == Progress.Stopped || afterTrue.Progress == Progress.Stopped)
        {
            return afterFalse.Progress == Progress.Stopped ? whenTrue : whenFalse;
        }

        if (condition.Object is bool taken && (taken ? afterFalse : afterTrue).Progress == Progress.Contradicted)
        {
            return (taken ? whenTrue : whenFalse).From(condition);
        }

        var areNotNull = whenTrue.IsNotNull && whenFalse.IsNotNull;
        return areNotNull
            ? Value.NotNull with
            {
                ReadAfter = Math.Min(whenTrue.ReadAfter, whenFalse.ReadAfter),
            }
            : Value.Unknown;

        int ChangesOn(Way way) => way.Progress == Progress.Stopped ? before.Changes : way.Changes;
    }

    private (Value Result, Way After) Take(Way before, Value condition, bool needs)
    {
        var isSure = condition.Object is bool known && known == needs;
        findings.Way = before with { IsUndecided = before.IsUndecided || !isSure };
        if (!isSure && condition.Object is bool)
        {
            findings.Contradict(condition);
        }

        var result = Step();
        return (result, findings.Way);
    }

    private Value Member()
    {
        var name = reader.Name();
        var owner = Require(Failure.NullReference, Step());
        return Read(owner, owner.Object is { } known ? MemberFields.Find(known.GetType(), name) : null);
    }

    private Value Read(Value owner, System.Reflection.FieldInfo? field)
    {
        if (field is null)
        {
            return Value.Unknown;
        }

        var content = owner.Object is { } known ? Fields.Read(known, field) : field.GetValue(null);
        var value = (Value.Of(content) with { Sources = [new FieldUse(owner.Object, field)] }).From(owner);
        return field.IsInitOnly ? value : findings.Changeable(value);
    }

    /// <summary>Reading one that the statement has not read itself could run a static constructor.</summary>
    private Value StaticMember()
    {
        var typeName = reader.Text();
        var name = reader.Name();
        var field = findings.IsSurelyReached ? MemberFields.FindStatic(scene.DeclaringType, typeName, name) : null;
        return Read(Value.Unknown, field);
    }

    private Value OverridableProperty()
    {
        var name = reader.Name();
        var (owner, kind) = Dispatch();
        if (owner.Object?.GetType() is not { } type)
        {
            return Call(kind);
        }

        // What the build knows spares a search of the type's methods, which Native AOT does not keep.
        var isAutomatic = (kind & ~CallKind.Quiet) == CallKind.Automatic;
        var field = isAutomatic ? MemberFields.Find(type, name) : MemberFields.BehindOverridable(type, name);
        return field is null ? Call(kind) : Read(owner, field);
    }

    private Value CallOn() => Call(Dispatch().Kind);

    /// <summary>
    /// Checks the receiver of a virtual call, and says by its type what kind of code the call reaches.
    /// </summary>
    private (Value Receiver, CallKind Kind) Dispatch()
    {
        var onOwn = (CallKind)reader.Number();
        var onPlatform = (CallKind)reader.Number();
        var receiver = Require(Failure.NullReference, Step());

        // Another's method is trusted to change no more than the project's own methods of that name do.
        var onOther = CallKind.Foreign | (onOwn & CallKind.Quiet);
        if (receiver.Object?.GetType() is not { } type)
        {
            return (receiver, onOther);
        }

        if (!type.IsArray && IsWrittenHere(type))
        {
            return (receiver, onOwn);
        }

        // A query passes each call on to its source and its lambdas.
        var isPlatforms = type.IsArray || (Platform.Owns(type) && type.Namespace != "System.Linq");
        return (receiver, isPlatforms ? onPlatform : onOther);
    }

    private bool IsWrittenHere(Type type)
    {
        var project = scene.DeclaringType.Assembly;
        var parent = type;
        while (parent.Assembly == project && parent.BaseType is { } next)
        {
            parent = next;
        }

        return type.Assembly == project && Platform.Owns(parent);
    }

    private Value Call(CallKind kind)
    {
        findings.Call(kind);
        return kind == CallKind.Async ? Value.NotNull : Value.Unknown;
    }
}
