using System.Reflection;

namespace MagicFrames.Logging;

/// <summary>
/// Adds to a <c>LoggerMessageState</c>, the state of the logging methods that Microsoft.Extensions.Telemetry generates.
/// Microsoft's logger redacts only a state of exactly that type, so it must be added to and not replaced. Reflection
/// spares everyone else a dependency on that package.
/// </summary>
internal sealed class TelemetryState
{
    private const string TypeName = "Microsoft.Extensions.Logging.LoggerMessageState";

    private readonly object state;
    private readonly MethodInfo reserveTagSpace;
    private readonly PropertyInfo tagArray;

    public TelemetryState(object state)
    {
        // The trimmer reads these constants, and keeps the members wherever the program has the type.
        var type = Type.GetType(TypeName + ", Microsoft.Extensions.Telemetry.Abstractions");
        this.state = state;
        reserveTagSpace = type?.GetMethod("ReserveTagSpace") ?? throw new MissingMemberException(TypeName);
        tagArray = type.GetProperty("TagArray") ?? throw new MissingMemberException(TypeName);
    }

    private KeyValuePair<string, object?>[] Tags => (KeyValuePair<string, object?>[])tagArray.GetValue(state)!;

    public static bool Is<TState>() => typeof(TState).FullName == TypeName;

    /// <summary>The generated method clears the state after logging, and these with it.</summary>
    public void Add(EntryAdditions additions)
    {
        var ownCount = Reserve(0);
        var all = additions.AddTo(Tags.Take(ownCount));
        Reserve(all.Count - ownCount);
        all.CopyTo(Tags);
    }

    /// <returns>How many tags there were before.</returns>
    private int Reserve(int count) => (int)reserveTagSpace.Invoke(state, [count])!;
}
