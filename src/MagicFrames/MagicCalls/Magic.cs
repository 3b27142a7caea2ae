using MagicFrames.MagicCalls;

namespace MagicFrames;

/// <summary>Calls functions whose arguments and results pass by name between them and the caller's variables.</summary>
public static class Magic
{
    /// <summary>
    /// Calls a function with its parameters filled from the caller's variables, then fields, by name. Results flow back
    /// by name from <c>ref</c> and <c>out</c> parameters, and from a returned named tuple, anonymous object or
    /// dictionary.
    /// </summary>
    /// <remarks>
    /// A lambda or method group becomes a direct call, checked by the build. Any other delegate is bound at run time.
    /// </remarks>
    /// <exception cref="MagicException">A parameter or result cannot be bound. The function has not run.</exception>
    public static void Call(Delegate function, Frame caller = default)
    {
        var shape = caller.Shape;
        shape.Bindings.For(function, shape).InvokeAndStore(function, caller);
    }

    /// <summary>
    /// As <see cref="Call"/>, for a function that may be async. Await the call directly, so that results can flow back.
    /// </summary>
    public static Task CallAsync(Delegate function, Frame caller = default)
    {
        var shape = caller.Shape;
        return shape.Bindings.For(function, shape).InvokeAsync(function, caller, next: null).AsTask();
    }

    /// <summary>
    /// As <see cref="Call"/>, but gives the function's return value. That comes whole: the names in a returned tuple,
    /// anonymous object or dictionary set no variable. <c>ref</c> and <c>out</c> parameters still do.
    /// </summary>
    /// <exception cref="MagicException">
    /// A parameter cannot be bound, or the return value does not convert implicitly to <typeparamref name="T"/>.
    /// </exception>
    public static T Call<T>(Delegate function, Frame caller = default)
    {
        var binding = BindForValue<T>(function, caller);
        return ReturnValues.As<T>(binding.Invoke(function, caller, next: null), binding.Function);
    }

    /// <summary>As <see cref="Call{T}"/>, for a function that may be async. Gives the result of its task.</summary>
    public static Task<T> CallAsync<T>(Delegate function, Frame caller = default)
    {
        var binding = BindForValue<T>(function, caller);
        return ReturnValues.AsAsync<T>(binding.InvokeAsync(function, caller, next: null), binding.Function);
    }

    /// <summary>The caller's variables as a new dictionary, in declaration order.</summary>
    public static Dictionary<string, object?> Context(Frame caller = default) =>
        caller.Variables.ToDictionary(variable => variable.Name, variable => variable.Value);

    /// <summary>
    /// Sets the caller's variables and fields by name. It skips names that the caller lacks and values that are
    /// unchanged, and writes all of the rest or nothing.
    /// </summary>
    /// <exception cref="MagicException">
    /// A changed value is for a read-only variable or has the wrong type. Or a name is
    /// <see cref="Frame.Unreachable">out of reach</see>, or differs from a variable's only by case.
    /// </exception>
    public static void Unpack(IEnumerable<KeyValuePair<string, object?>> values, Frame caller = default)
    {
        ArgumentNullException.ThrowIfNull(values);
        new Unpacker(caller).Write(values);
    }

    private static FunctionBinding BindForValue<T>(Delegate function, Frame caller)
    {
        var shape = caller.Shape;
        var binding = shape.Bindings.ForValues.For(function, shape);
        ReturnValues.Check<T>(binding.Function);
        return binding;
    }
}
