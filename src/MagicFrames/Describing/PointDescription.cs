namespace MagicFrames.Describing;

/// <summary>A variable that is in scope and assigned at a point.</summary>
/// <param name="Name">Without any <c>@</c>.</param>
/// <param name="Slot">The number under which a filter notes it. Variables of different scopes can share one.</param>
/// <param name="TupleNames">The tuple element names in its type, with commas between them.</param>
internal sealed record VariableDescription(string Name, int Slot, string? TupleNames);

/// <summary>A variable that is in scope at a point, and whose value cannot be noted.</summary>
/// <param name="Name">Without any <c>@</c>.</param>
/// <param name="Reason">A short phrase, such as "a pointer".</param>
internal sealed record UnshownVariable(string Name, string Reason);

/// <summary>A place where a function may throw.</summary>
internal sealed class PointDescription(FunctionDescription function, string file, int line)
{
    public FunctionDescription Function => function;

    public string File => file;

    public int Line => line;

    public VariableDescription[] Variables { get; init; } = [];

    public UnshownVariable[] Unshown { get; init; } = [];

    /// <summary>The statement's text as written, not redacted. Null when the build left source text out.</summary>
    public string? Statement { get; init; }

    /// <summary>The build's description of how the code here can fail; null when it has none.</summary>
    public string? Causes { get; init; }

    /// <summary>
    /// What the statement names, in order, each from a variable or <c>this</c>: <c>order.Lines[i].Price</c>.
    /// </summary>
    public IReadOnlyList<string> Mentioned => field ??= MentionedPaths.In(this);

    /// <summary>
    /// The <see cref="FunctionDescription.Keys"/> of the functions that the statement starts and waits for. Null for an
    /// assembly whose build did not say.
    /// </summary>
    public string[]? Awaited { get; init; }

    /// <summary>Whether it awaits or blocks on anything, and so may be thrown a saved exception.</summary>
    public bool Waits { get; init; }

    /// <summary>Whether it throws an object that it has not just made, and that others may throw too.</summary>
    public bool ThrowsAStoredException { get; init; }

    public bool IsInACatch { get; init; }

    public bool AwaitsItsOwnFunction => function.Keys is [var own, ..] && Awaited?.Contains(own) == true;

    /// <summary>Whether it awaits one call, whose task no other code can have.</summary>
    public bool KeepsItsTask { get; init; }

    /// <summary>True also for an assembly from version 0.1, whose async frames would otherwise be lost.</summary>
    public bool MayAwait(FunctionDescription callee) =>
        Awaited is null || callee.Keys is null || Array.Exists(callee.Keys, Awaited.Contains);

    public bool HasTheOnlyTaskOf(FunctionDescription callee) =>
        KeepsItsTask && Awaited is [var key] && callee.Keys?.FirstOrDefault() == key;

    public bool Shows(int slot)
    {
        foreach (var variable in Variables)
        {
            if (variable.Slot == slot)
            {
                return true;
            }
        }

        return false;
    }
}
