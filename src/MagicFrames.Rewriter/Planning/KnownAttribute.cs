using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Planning;

/// <summary>One of the library's attributes that changes code, with the rules for which functions it reaches.</summary>
/// <param name="name">As it is written in source: without the suffix <c>Attribute</c>.</param>
internal sealed class KnownAttribute(string name)
{
    /// <summary>It changes calls and not bodies, so it is not in the table of instrumenting attributes.</summary>
    public static KnownAttribute Inspectable { get; } = new("Inspectable") { ReachesInnerFunctions = true };

    public static KnownAttribute CaptureLocals { get; } =
        new("CaptureLocals") { ReachesInnerFunctions = true, IsOnEverywhere = options => options.CaptureLocals };

    public string Name => name;

    public string TypeName { get; } = name + "Attribute";

    /// <summary>Whether it also applies to the lambdas and local functions inside the code that has it.</summary>
    public bool ReachesInnerFunctions { get; init; }

    /// <summary>Whether the project's properties apply it to every function that does not opt out.</summary>
    public Func<RewriteOptions, bool> IsOnEverywhere { get; init; } = _ => false;

    /// <summary>Whether the project's properties make the build ignore it.</summary>
    public Func<RewriteOptions, bool> IsIgnored { get; init; } = _ => false;
}
