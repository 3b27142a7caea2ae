namespace MagicFrames.Rewriter.Results;

/// <summary>A parameter of a magic function, or a named part of its return value.</summary>
/// <param name="Name">The name of the caller's variable that it stands for.</param>
/// <param name="Type">Its type in the function.</param>
/// <param name="Parameter">Null for a part of the return value.</param>
internal sealed record ParameterOrResult(string Name, ITypeSymbol Type, IParameterSymbol? Parameter)
{
    public bool IsInput => Parameter is { RefKind: not RefKind.Out };

    public bool IsResult => Parameter is null or { RefKind: RefKind.Ref or RefKind.Out };

    public bool IsReturned => Parameter is null;

    public bool HasDefault => Parameter is { IsOptional: true } or { IsParams: true };
}
