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
