using MagicFrames.CompilerServices;

namespace MagicFrames.Scripting.Compiling;

/// <summary>A variable that an entry at the prompt declared, for later entries to use.</summary>
internal sealed record DeclaredVariable(
    string Name,
    Type Type,
    string? TupleNames,
    Delegate Locator,
    Func<object?> Read,
    Field Accessors
);
