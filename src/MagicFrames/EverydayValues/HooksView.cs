using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>A <see cref="Hooks"/> as its state and what is registered for each event.</summary>
internal static class HooksView
{
    public static ValueView Of(object value, ReadLimits limits)
    {
        var hooks = (Hooks)value;

        // Not entries under the event's name: an event called "token" is no secret.
        var registered = hooks.Registered;
        return Views.Items(registered.Select(Describe), registered.Count, limits) with
        {
            Label = nameof(Hooks),
            Members = StateOf(hooks, limits),
        };
    }

    private static ValueView Describe(HookInfo hook) =>
        Views.Note($"{hook.Event}: {(hook.IsWrapper ? "around " : "")}{hook.Name}");

    /// <summary>Only its entries, since the fields of the state's own class are internals.</summary>
    private static Part[]? StateOf(Hooks hooks, ReadLimits limits)
    {
        var entries = hooks.State.Select(pair => Part.Entry(pair.Key, pair.Value));
        var state = Views.Entries(entries, count: null, limits);
        return state is { Entries: [], HasMore: false } ? null : [new Part(nameof(Hooks.State), state)];
    }
}
