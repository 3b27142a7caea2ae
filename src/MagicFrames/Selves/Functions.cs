using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Selves;

namespace MagicFrames;

/// <summary>Treats functions as objects: values kept on them, and parameters bound by name.</summary>
public static class Functions
{
    private static readonly object NoTarget = new();
    private static readonly ConditionalWeakTable<
        object,
        ConcurrentDictionary<object, ConcurrentDictionary<string, object?>>
    > ByTarget = [];

    /// <summary>
    /// Values kept on a function, shared by all delegates to the same method and target, and collected with the target.
    /// The function reads them with <see cref="Self.Attributes"/>.
    /// </summary>
    public static IDictionary<string, object?> Attributes(Delegate function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return function.HasSingleTarget
            ? AttributesOf(
                StateOf(function),
                function.Method.GetCustomAttribute<FunctionIdAttribute>(inherit: false) is { } mark
                    ? KeyOf(mark.Id, function)
                    : function.Method
            )
            : throw new MagicException(
                "A combined delegate is no one function. Pass each of GetInvocationList() by itself."
            );
    }

    /// <summary>A new delegate with the named parameters bound. The others are passed in order; the function stays unchanged.</summary>
    /// <param name="function">Any function.</param>
    /// <param name="values">The names and values, as in <c>new { factor = 3 }</c> or a dictionary.</param>
    /// <exception cref="MagicException">A name is unknown, a value has the wrong type, or the rest do not fit <typeparamref name="TDelegate"/>.</exception>
    public static TDelegate Inject<TDelegate>(Delegate function, object values)
        where TDelegate : Delegate
    {
        ArgumentNullException.ThrowIfNull(function);
        return Injector.Bind<TDelegate>(function, NamedValues.Of(values));
    }

    internal static IDictionary<string, object?> AttributesOf(object? target, object function) =>
        ByTarget.GetOrCreateValue(target ?? NoTarget).GetOrAdd(function, static _ => new());

    /// <summary>Each instantiation of a generic function is a function of its own.</summary>
    internal static object KeyOf(string id, IEnumerable<Type> typeArguments) =>
        typeArguments.Aggregate<Type, object>(id, static (key, argument) => (key, argument));

    internal static object KeyOf(string id, Delegate function) =>
        KeyOf(
            id,
            [.. function.Method.DeclaringType?.GetGenericArguments() ?? [], .. function.Method.GetGenericArguments()]
        );

    /// <summary>A delegate's target, unless that is only the singleton on which the compiler puts lambdas that capture nothing.</summary>
    internal static object? StateOf(Delegate function) =>
        function.Target?.GetType().Name is "<>c" or ['<', '>', 'c', '_', '_', >= '0' and <= '9', ..]
            ? null
            : function.Target;
}
