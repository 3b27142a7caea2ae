namespace MagicFrames.MagicCalls;

/// <summary>
/// A result that will not reach the variable that it seems meant for. Binding cannot tell whether that is a mistake,
/// since the result may be wanted elsewhere, so each call asks before anything runs.
/// </summary>
/// <param name="Result">The result.</param>
/// <param name="Reason">What to tell the user if it is a mistake.</param>
/// <param name="IsReturned">Whether it is part of the return value.</param>
/// <param name="GoesToState">Whether it is stored in <see cref="Hooks.State"/> instead.</param>
internal sealed record LostResult(ParameterOrResult Result, string Reason, bool IsReturned, bool GoesToState);
