namespace MagicFrames.MagicCalls;

/// <summary>Which way a value goes between a function and its caller's variable.</summary>
internal enum Passing
{
    Value,
    Ref,
    Out,
}

/// <summary>
/// A parameter, or a named part of the return value, which is a result as an <c>out</c> parameter is.
/// </summary>
internal sealed record ParameterOrResult(
    string? Name,
    Type Type,
    Passing Passing,
    bool HasDefault = false,
    object? Default = null
)
{
    public bool IsInput => Passing != Passing.Out;

    public bool IsResult => Passing != Passing.Value;
}
