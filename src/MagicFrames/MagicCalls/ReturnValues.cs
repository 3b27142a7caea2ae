using MagicFrames.Basics;

namespace MagicFrames.MagicCalls;

/// <summary>Gives a function's return value to <c>Magic.Call&lt;T&gt;</c> in the type that it asks for.</summary>
internal static class ReturnValues
{
    /// <summary>
    /// Throws, before the function runs, if nothing that it returns could be a <typeparamref name="T"/>.
    /// </summary>
    public static void Check<T>(MagicFunction function)
    {
        // What is declared as a base type may still be a T, which only the value can tell.
        var declared = function.ResultType;
        var mayFit = declared.IsAssignableFrom(typeof(T)) || Conversions.Exists(declared, typeof(T));
        if (!function.HasResult || !mayFit)
        {
            throw Misfit<T>(function, $"returns {(function.HasResult ? TypeNames.Of(declared) : "nothing")}");
        }
    }

    public static T As<T>(object? result, MagicFunction function) =>
        Conversions.TryConvert<T>(result, out var value)
            ? value
            : throw Misfit<T>(function, $"returned {TypeNames.OfValue(result)}");

    public static async Task<T> AsAsync<T>(ValueTask<object?> result, MagicFunction function) =>
        As<T>(await result.ConfigureAwait(false), function);

    private static MagicException Misfit<T>(MagicFunction function, string what) =>
        new(
            $"{function.Name} {what}, which does not convert implicitly to {TypeNames.Of(typeof(T))}. "
                + "Ask for the type that it returns, or leave out the type argument."
        );
}
