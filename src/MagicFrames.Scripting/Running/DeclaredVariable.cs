using System.ComponentModel;

namespace MagicFrames.Scripting.Running;

internal sealed record DeclaredVariable(
    string Name,
    Type Type,
    string? TupleNames,
    Delegate Locator,
    Func<object?> Read
);
