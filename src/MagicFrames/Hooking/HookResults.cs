using MagicFrames.Basics;

namespace MagicFrames.Hooking;

/// <summary>Gathers what hooks return, for <c>Collect</c> and <c>First</c>.</summary>
internal abstract class HookResults
{
    public abstract void Clear();

    /// <summary>False when no more hooks are to run.</summary>
    public abstract bool Add(object? result, Hook hook);
}

internal sealed class HookResults<T>(bool firstOnly) : HookResults
{
    public List<T> Values { get; } = [];

    public override void Clear() => Values.Clear();

    public override bool Add(object? result, Hook hook)
    {
        if (result is not null && Conversions.TryConvert<T>(result, out var value))
        {
            Values.Add(value);
            return !firstOnly;
        }

        // Named results have gone to their variables, so nothing is lost by leaving them out.
        var function = hook.Function;
        var wentByName =
            function.ReturnsDictionary
            || function.ParametersAndResults.Skip(function.ParameterCount).Any(element => element.Name is not null);
        return result is null || wentByName
            ? true
            : throw new MagicException(
                $"{function.Name} returned {TypeNames.OfValue(result)} for '{hook.Event}', which does not convert implicitly to "
                    + $"{TypeNames.Of(typeof(T))}. Return that type, null or nothing."
            );
    }
}
