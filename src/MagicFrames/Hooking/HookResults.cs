using MagicFrames.Basics;

namespace MagicFrames.Hooking;

/// <summary>Gathers what hooks return, for <c>Collect</c> and <c>First</c>.</summary>
internal abstract class HookResults
{
    /// <summary>True when no more hooks are to run.</summary>
    public abstract bool IsComplete { get; }

    /// <summary>The type that return values are wanted in.</summary>
    public abstract Type Type { get; }

    public abstract void Clear();

    public abstract void Add(object? result, Hook hook);
}

internal sealed class HookResults<T>(bool firstOnly) : HookResults
{
    public List<T> Values { get; } = [];

    public override bool IsComplete => firstOnly && Values.Count > 0;

    public override Type Type => typeof(T);

    public override void Clear() => Values.Clear();

    public override void Add(object? result, Hook hook)
    {
        if (result is null)
        {
            return;
        }

        if (Conversions.TryConvert<T>(result, out var value))
        {
            Values.Add(value);
            return;
        }

        // Named results have gone to their variables, so nothing is lost by leaving them out.
        var function = hook.Function;
        var elements = function.ParametersAndResults.Skip(function.ParameterCount);
        var wentByName =
            function.ReturnsDictionary
            || TypeNames.IsAnonymous(result.GetType())
            || elements.Any(element => element.Name is not null);
        if (!wentByName)
        {
            throw new MagicException(
                $"{function.Name} returned {TypeNames.OfValue(result)} for '{hook.Event}', which does not convert "
                    + $"implicitly to {TypeNames.Of(typeof(T))}. Return that type, null or nothing."
            );
        }
    }
}
