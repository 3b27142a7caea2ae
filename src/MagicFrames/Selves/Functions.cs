using System.Reflection;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Selves;

namespace MagicFrames;

/// <summary>Treats functions as objects: values kept on them, and parameters bound by name.</summary>
public static class Functions
{
    /// <summary>
    /// Values kept on a function, shared by all delegates to the same method and target, and collected with the target.
    /// The function reads them with <see cref="Self.Attributes"/>.
    /// </summary>
    public static IDictionary<string, object?> Attributes(Delegate function)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (!function.HasSingleTarget)
        {
            throw new MagicException(
                "A combined delegate is no one function. Pass each of GetInvocationList() by itself."
            );
        }

        // A function that uses Self knows only its id, so its values are kept under that.
        var id = function.Method.GetCustomAttribute<FunctionIdAttribute>(inherit: false)?.Id;
        var key = id is null ? function.Method : FunctionValues.KeyOf(id, function);
        return FunctionValues.Of(StateOf(function), key);
    }

    /// <summary>
    /// A new delegate with the named parameters bound. The others are passed in order; the function stays unchanged.
    /// </summary>
    /// <param name="function">Any function.</param>
    /// <param name="values">The names and values, as in <c>new { factor = 3 }</c> or a dictionary.</param>
    /// <exception cref="MagicException">
    /// A name is unknown, a value has the wrong type, or the rest do not fit <typeparamref name="TDelegate"/>.
    /// </exception>
    public static TDelegate Inject<TDelegate>(Delegate function, object values)
        where TDelegate : Delegate
    {
        ArgumentNullException.ThrowIfNull(function);
        return Injector.Bind<TDelegate>(function, NamedValues.Of(values));
    }

    /// <summary>
    /// A delegate's target, unless that is only the singleton on which the compiler puts lambdas that capture nothing.
    /// </summary>
    internal static object? StateOf(Delegate function)
    {
        // The singleton's class is <>c, or <>c__1 and so on in a generic method. A closure's is <>c__DisplayClass1.
        var className = function.Target?.GetType().Name;
        var isSingleton = className is "<>c" or ['<', '>', 'c', '_', '_', >= '0' and <= '9', ..];
        return isSingleton ? null : function.Target;
    }
}
