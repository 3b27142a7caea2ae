using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>One text to compile, with everything that it is compiled against.</summary>
internal sealed record CompileRequest(Scope Scope, ReferenceSet References, ParsedCode Code, Type Result, bool IsAsync)
{
    /// <summary>What the earlier entries at a prompt have left; null for <c>Eval</c>.</summary>
    public History? History { get; init; }

    /// <summary>Whether the last expression has been found to have no value.</summary>
    public bool IsVoid { get; init; }

    /// <summary>Whether the text has been found to have calls that may need their caller passed.</summary>
    public bool PassesCallers { get; init; }

    /// <summary>The statements that hand the entry's variables to the prompt.</summary>
    public string Keeps { get; init; } = "";

    public bool EndsWithValue => Code.Value is not null && !IsVoid;

    public TypeText Types { get; } = new(References);

    public string ContainerName => $"__Entry{History?.Count ?? 0}";

    /// <summary>Inside the caller's namespace, whose types then come before imported ones, as for the caller.</summary>
    public string Namespace =>
        Scope.Shape.Site.DeclaringType.Namespace is { } space ? space + ".__Evaluated" : "__Evaluated";
}
