using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.MagicCalls;
using MagicFrames.Shared;

namespace MagicFrames.Selves;

/// <summary>Builds the delegate for <see cref="Functions.Inject"/>. Under Native AOT the expression is interpreted.</summary>
internal static class Injector
{
    /// <summary>A compiled expression has no names, so these are kept for magic calls to it, and for injecting into it again.</summary>
    private static readonly ConditionalWeakTable<Delegate, Origin> Origins = [];

    /// <summary>Null for a delegate that was not made here.</summary>
    public static MagicFunction? Describe(Delegate function) =>
        Origins.TryGetValue(function, out var origin) ? origin.Function : null;

    public static TDelegate Bind<TDelegate>(Delegate function, KeyValuePair<string, object?>[] values)
        where TDelegate : Delegate
    {
        var callee = Signatures.InvokeMethod(function.GetType());
        var written = Origins.TryGetValue(function, out var known)
            ? known.Names
            : WrittenNames.Of(function.Method, callee);
        var (name, ports) = (written.Function, written.Parameters);
        if (typeof(TDelegate).BaseType != typeof(MulticastDelegate))
        {
            throw new MagicException(
                $"Inject into {name} needs a delegate type with a signature, such as Func<int, int>."
            );
        }

        var wanted = Signatures.InvokeMethod(typeof(TDelegate));
        var bound = values.ToDictionary(pair => pair.Key, pair => Constant(name, ports, pair.Key, pair.Value));
        var unbound = Array.FindAll(ports, port => !bound.ContainsKey(port.Name ?? ""));
        var parameters = Array.ConvertAll(wanted.GetParameters(), parameter =>
            Expression.Parameter(parameter.ParameterType)
        );
        var remaining = new Queue<ParameterExpression>(parameters);
        var arguments = Array.ConvertAll(ports, port =>
            bound.GetValueOrDefault(port.Name ?? "")
            ?? (remaining.TryDequeue(out var next) ? Pass(next, port) : DefaultOf(port))
            ?? throw Misfit()
        );
        Expression body = Expression.Invoke(Expression.Constant(function), arguments);
        if (
            remaining.Count > 0
            || (
                wanted.ReturnType != typeof(void)
                && (body.Type == typeof(void) || !Conversions.Exists(body.Type, wanted.ReturnType))
            )
        )
        {
            throw Misfit();
        }

        var injected = Expression
            .Lambda<TDelegate>(
                wanted.ReturnType == typeof(void) ? body : ConvertTo(wanted.ReturnType, body),
                parameters
            )
            .Compile();
        var left = Signatures
            .ParametersOf(wanted, wanted)
            .Zip(unbound, (typed, named) => typed.Type == named.Type ? named : typed with { Name = named.Name });
        Origins.Add(
            injected,
            new Origin(written with { Function = $"{name} (injected)", Parameters = [.. left] }, wanted)
        );
        return injected;

        MagicException Misfit() =>
            new(
                $"{TypeNames.Of(typeof(TDelegate))} does not fit what is left of {name}, which takes "
                    + $"({string.Join(", ", unbound.Select(port => $"{TypeNames.Of(port.Type)} {port.Name}"))}) "
                    + $"and returns {TypeNames.Of(callee.ReturnType)}."
            );
    }

    private static ConstantExpression Constant(string function, ParameterOrResult[] ports, string name, object? value)
    {
        var port = Array.Find(ports, port => port.Name == name)
            ?? throw new MagicException(
                $"{function} has no parameter '{name}'.{Spelling.Suggestion(name, ports.Select(port => port.Name ?? ""))}"
            );
        return port.Passing != Passing.Value
                ? throw new MagicException(
                    $"'{name}' of {function} is a ref or out parameter, so it cannot be bound to a value."
                )
            : Conversions.TryConvert(value, port.Type, out var converted) ? Expression.Constant(converted, port.Type)
            : throw new MagicException(
                $"'{name}' of {function} is {TypeNames.Of(port.Type)}, and {TypeNames.OfValue(value)} does not convert to it implicitly."
            );
    }

    private static Expression? Pass(ParameterExpression parameter, ParameterOrResult port) =>
        port.Passing == Passing.Value
            ? Conversions.Exists(parameter.Type, port.Type)
                ? ConvertTo(port.Type, parameter)
                : null
            : parameter.IsByRef && parameter.Type == port.Type
                ? parameter
                : null;

    private static Expression? DefaultOf(ParameterOrResult port) =>
        !port.HasDefault ? null
        : port.Default is null ? Expression.Default(port.Type)
        : Expression.Constant(port.Default, port.Type);

    private static Expression ConvertTo(Type type, Expression value) =>
        value.Type == type ? value : Expression.Convert(value, type);

    private sealed class Origin(WrittenNames names, MethodInfo invoke)
    {
        public WrittenNames Names => names;

        // Made on first need: a signature that no magic call could bind is still a good delegate.
        public MagicFunction Function => field ??= new MagicFunction(names, invoke);
    }
}
