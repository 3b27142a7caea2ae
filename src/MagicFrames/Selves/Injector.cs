using System.Linq.Expressions;
using System.Reflection;
using MagicFrames.Basics;
using MagicFrames.MagicCalls;
using MagicFrames.Shared;

namespace MagicFrames.Selves;

/// <summary>Builds the delegate for <see cref="Functions.Inject"/>. Native AOT interprets its expression.</summary>
internal sealed class Injector
{
    private readonly Delegate function;
    private readonly MethodInfo invoke;
    private readonly WrittenNames written;
    private readonly Type wantedType;
    private readonly Dictionary<string, Expression> injected;

    private Injector(Delegate function, Type wantedType, KeyValuePair<string, object?>[] values)
    {
        this.function = function;
        this.wantedType = wantedType;
        invoke = Signatures.InvokeMethod(function.GetType());
        written = CompiledDelegates.Find(function)?.Names ?? WrittenNames.Of(function.Method, invoke);
        if (wantedType.BaseType != typeof(MulticastDelegate))
        {
            throw new MagicException(
                $"Inject into {written.Function} needs a delegate type with a signature, such as Func<int, int>."
            );
        }

        injected = values.ToDictionary(pair => pair.Key, pair => Constant(pair.Key, pair.Value));
    }

    /// <summary>The function's parameters that no value is injected into.</summary>
    private IEnumerable<ParameterOrResult> Remaining =>
        written.Parameters.Where(parameter => !injected.ContainsKey(parameter.Name ?? ""));

    public static TDelegate Bind<TDelegate>(Delegate function, KeyValuePair<string, object?>[] values)
        where TDelegate : Delegate
    {
        var injector = new Injector(function, typeof(TDelegate), values);
        var wanted = Signatures.InvokeMethod(typeof(TDelegate));
        var parameters = wanted.GetParameters().Select(each => Expression.Parameter(each.ParameterType)).ToArray();
        var result = Expression.Lambda<TDelegate>(injector.Body(parameters, wanted.ReturnType), parameters).Compile();
        CompiledDelegates.Add(result, injector.NamesOf(wanted), wanted);
        return result;
    }

    /// <summary>Null when the new delegate's parameter does not fit the function's.</summary>
    private static Expression? Pass(ParameterExpression given, ParameterOrResult parameter)
    {
        if (parameter.Passing == Passing.Value)
        {
            return Conversions.Exists(given.Type, parameter.Type) ? ConvertTo(parameter.Type, given) : null;
        }

        return given.IsByRef && given.Type == parameter.Type ? given : null;
    }

    private static Expression? DefaultOf(ParameterOrResult parameter)
    {
        if (!parameter.HasDefault)
        {
            return null;
        }

        return parameter.Default is null
            ? Expression.Default(parameter.Type)
            : Expression.Constant(parameter.Default, parameter.Type);
    }

    private static Expression ConvertTo(Type type, Expression value) =>
        value.Type == type ? value : Expression.Convert(value, type);

    private Expression Constant(string name, object? value)
    {
        var parameter = Array.Find(written.Parameters, each => each.Name == name);
        if (parameter is null)
        {
            var suggestion = Spelling.Suggestion(name, written.Parameters.Select(each => each.Name ?? ""));
            throw new MagicException($"{written.Function} has no parameter '{name}'.{suggestion}");
        }

        if (parameter.IsResult)
        {
            throw new MagicException(
                $"'{name}' of {written.Function} is a ref or out parameter, so it cannot be bound to a value."
            );
        }

        if (!Conversions.TryConvert(value, parameter.Type, out var converted))
        {
            throw new MagicException(
                $"'{name}' of {written.Function} is {TypeNames.Of(parameter.Type)}, "
                    + $"and {TypeNames.OfValue(value)} does not convert to it implicitly."
            );
        }

        return Expression.Constant(converted, parameter.Type);
    }

    private Expression Body(ParameterExpression[] given, Type returnType)
    {
        var call = Expression.Invoke(Expression.Constant(function), Arguments(given));
        if (returnType == typeof(void))
        {
            return call;
        }

        var fits = call.Type != typeof(void) && Conversions.Exists(call.Type, returnType);
        return fits ? ConvertTo(returnType, call) : throw Misfit();
    }

    /// <summary>
    /// Each parameter takes its injected value, else the next of the new delegate's, else its default.
    /// </summary>
    private List<Expression> Arguments(ParameterExpression[] given)
    {
        var unused = new Queue<ParameterExpression>(given);
        var arguments = new List<Expression>();
        foreach (var parameter in written.Parameters)
        {
            if (!injected.TryGetValue(parameter.Name ?? "", out var argument))
            {
                argument = unused.Count > 0 ? Pass(unused.Dequeue(), parameter) : DefaultOf(parameter);
            }

            arguments.Add(argument ?? throw Misfit());
        }

        return unused.Count == 0 ? arguments : throw Misfit();
    }

    /// <summary>The new delegate's names, for magic calls to it and for injecting into it again.</summary>
    private WrittenNames NamesOf(MethodInfo wanted)
    {
        var parameters = Signatures
            .ParametersOf(wanted, wanted)
            .Zip(Remaining, (typed, named) => typed.Type == named.Type ? named : typed with { Name = named.Name });
        return written with { Function = $"{written.Function} (injected)", Parameters = [.. parameters] };
    }

    private MagicException Misfit()
    {
        var parameters = string.Join(", ", Remaining.Select(each => $"{TypeNames.Of(each.Type)} {each.Name}"));
        return new MagicException(
            $"{TypeNames.Of(wantedType)} does not fit what is left of {written.Function}, "
                + $"which takes ({parameters}) and returns {TypeNames.Of(invoke.ReturnType)}."
        );
    }
}
