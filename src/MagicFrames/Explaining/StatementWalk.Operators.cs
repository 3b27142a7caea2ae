using MagicFrames.Shared;

namespace MagicFrames.Explaining;

// Arithmetic, comparisons and casts.
internal sealed partial class StatementWalk
{
    private Value IsNull()
    {
        var value = Step();
        return value.IsNull || value.IsNotNull ? Value.Of(value.IsNull).From(value) : Value.NotNull;
    }

    private Value FromEnd()
    {
        var count = Step();
        return count.Object is int known and >= 0 ? Value.Of(^known).From(count) : Value.NotNull;
    }

    private Value Convert()
    {
        var type = (TypeCode)reader.Number();
        var value = Step();
        if (value.Object is not { } number)
        {
            return value;
        }

        return Arithmetic.Convert(number, type) is { } converted ? Value.Of(converted).From(value) : Value.NotNull;
    }

    private Value Operator()
    {
        var kind = (CauseOperator)reader.Number();
        var type = (TypeCode)reader.Number();
        var (left, right) = Two();
        if (kind is CauseOperator.Divide or CauseOperator.Remainder)
        {
            CheckDivisor(left, findings.Now(right));
        }

        var result = left.IsKnown && right.IsKnown ? Arithmetic.Apply(kind, type, left.Object, right.Object) : null;
        if (result is null)
        {
            return left.IsNotNull && right.IsNotNull ? Value.NotNull.From(left).From(right) : Value.Unknown;
        }

        return Value.Of(result).From(left).From(right);
    }

    /// <summary>With an empty nullable on either side there is no division.</summary>
    private void CheckDivisor(Value earlier, Value divisor)
    {
        var dividend = findings.Now(earlier);
        if (divisor.Part is not { } part || dividend.IsNull || (divisor.IsKnown && !Arithmetic.IsZero(divisor.Object)))
        {
            return;
        }

        if (divisor.IsKnown && dividend.IsNotNull)
        {
            findings.Fails(Failure.ZeroDivisor, new Suspect(part), divisor.From(dividend));
        }
        else
        {
            findings.MayFail(Failure.ZeroDivisor, new Suspect(part));
        }
    }

    private Value Cast(bool failsOnNull)
    {
        var typeName = reader.Text();
        var operand = findings.Now(Step());
        var part = operand.Part!.Value;
        var value = failsOnNull ? Require(Failure.NullReference, operand) : operand with { Part = null };
        if (operand.IsNull)
        {
            return value;
        }

        Func<object, string, bool?> test = failsOnNull ? TypeTests.CanUnbox : TypeTests.Is;
        var fits = value.Object is { } known ? test(known, typeName) : null;
        if (fits == false)
        {
            findings.Fails(Failure.Cast, new Suspect(part, value), value);
            return Value.Unknown;
        }

        if (fits is null)
        {
            findings.MayFail(Failure.Cast, new Suspect(part, value));
        }

        return value;
    }

    private Value As()
    {
        var typeName = reader.Text();
        var value = Step();
        if (value.Object is not { } known)
        {
            return value.IsNull ? value : Value.Unknown;
        }

        return TypeTests.Is(known, typeName) switch
        {
            true => value,
            false => Value.Of(null).From(value),
            null => Value.Unknown,
        };
    }
}
