using MagicFrames;

namespace Simulation;

internal static class Simulator
{
    /// <summary>
    /// Runs a <see cref="Network"/> of the parts in the caller's variables, and warns of those that it leaves out.
    /// </summary>
    // begin-snippet: simulation-run
    public static void Run(TimeSpan duration, Frame caller = default, Activation activation = default)
    {
        var parts = caller.Find<Part>().Select(found => found.Value).ToList();
        foreach (var lost in Instances.Created<Part>(activation).Except(parts))
        {
            Console.Error.WriteLine($"warning: the {lost} is in no variable, so Run leaves it out.");
        }

        foreach (var unseen in caller.Unreachable.Where(name => HoldsParts(name.Type)))
        {
            Console.Error.WriteLine($"warning: Run cannot see '{unseen.Name}'. It is {unseen.Reason}.");
        }

        new Network(parts).Run(duration);
    }

    /// <summary>Whether a type is a part, or is made of parts as an array, a list or a tuple may be.</summary>
    private static bool HoldsParts(Type? type) =>
        type is not null
        && (type.IsAssignableTo(typeof(Part))
            || HoldsParts(type.GetElementType())
            || type.GenericTypeArguments.Any(HoldsParts));
    // end-snippet
}
