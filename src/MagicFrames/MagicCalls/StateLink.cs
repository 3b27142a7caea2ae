using MagicFrames.Basics;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>Links a hook to <see cref="Hooks.State"/>, whose names and types can change from run to run.</summary>
internal sealed class StateLink(
    IDictionary<string, object?> state,
    MagicFunction function,
    ParameterOrResult parameter,
    FrameShape shape
) : Link
{
    public ParameterOrResult Parameter => parameter;

    public string Name => parameter.Name!;

    public override object? Read(Frame frame, Delegate? next)
    {
        if (!parameter.IsInput)
        {
            return null;
        }

        if (!state.TryGetValue(Name, out var value))
        {
            return parameter.HasDefault ? parameter.Default : throw Missing([]);
        }

        return Conversions.TryConvert(value, parameter.Type, out var converted)
            ? converted
            : throw WrongType(TypeNames.OfValue(value), "State's value");
    }

    public override void Write(Frame frame, object? value) => state[Name] = value;

    /// <summary>Throws what <see cref="Read"/> would, before any hook has run.</summary>
    /// <param name="earlierResults">The names that earlier hooks will give, for the message to suggest.</param>
    public void Check(IEnumerable<string> earlierResults)
    {
        if (!parameter.HasDefault && !state.ContainsKey(Name))
        {
            throw Missing(earlierResults);
        }

        Read(default, null);
    }

    public MagicException WrongType(string type, string source) =>
        Binder.Mistake(
            function,
            parameter,
            $"It is {TypeNames.Of(parameter.Type)}, and {source} at {shape.Site} is {type}, "
                + "which does not convert to it implicitly."
        );

    private MagicException Missing(IEnumerable<string> earlierResults)
    {
        var otherNames = state.Keys.Order(StringComparer.Ordinal).Concat(earlierResults);
        return Binder.Mistake(function, parameter, shape.WhyMissing(Name, otherNames));
    }
}
