using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.Testing.Asserting;

/// <summary>A part of a failed assertion. It becomes text only in a report, which knows more secrets.</summary>
/// <param name="Value">Named by its expression, as that is written.</param>
/// <param name="Snapshot">Its objects as they were.</param>
/// <param name="IsLate">Whether they were copied only at the failure, after code that could change them.</param>
internal sealed record KeptPart(NamedValue Value, Snapshot Snapshot, bool IsLate);
