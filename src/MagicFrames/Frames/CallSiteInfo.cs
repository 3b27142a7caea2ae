using MagicFrames.CompilerServices;

namespace MagicFrames;

/// <summary>
/// The text and place of a call. Declare an optional parameter <c>CallSiteInfo site = default</c>, and the build
/// fills it in at each call that omits it.
/// </summary>
public readonly struct CallSiteInfo : IEquatable<CallSiteInfo>
{
    private readonly Site? site;

    internal CallSiteInfo(Site site) => this.site = site;

    /// <summary>False when the build did not fill this value in; every other property then throws.</summary>
    public bool IsAvailable => site is not null;

    /// <summary>The source file, as <c>[CallerFilePath]</c> would give it.</summary>
    public string File => Site.File;

    /// <summary>The line on which the callee is named, from 1.</summary>
    public int Line => Site.Line;

    /// <summary>The column at which the call starts on that line, from 1.</summary>
    public int Column => Site.Column;

    /// <summary>The type in which the call is written.</summary>
    public Type DeclaringType => Site.DeclaringType;

    /// <summary>
    /// The member or local function in which the call is written; <c>Main</c> for top-level statements.
    /// </summary>
    public string Member => Site.Member;

    /// <summary>The whole call, as written.</summary>
    public string Text => Site.Text;

    /// <summary>The name that the function was called by, as written.</summary>
    public string Callee => Site.Callee;

    /// <summary>The text of each argument, without a <c>name:</c> label.</summary>
    public IReadOnlyList<string> Arguments => Site.Arguments;

    /// <summary>What the result is assigned to: one entry for each target of an assignment or deconstruction.</summary>
    /// <remarks>A <c>base(...)</c> call has none, so a derived constructor should forward its own site.</remarks>
    public IReadOnlyList<string> Targets => Site.Targets;

    /// <summary>The function that the result is passed straight to, if any.</summary>
    public string? Consumer => Site.Consumer;

    internal Site Site => site ?? ThrowNotRewritten();

    /// <summary>True when both are the same call in the source.</summary>
    public static bool operator ==(CallSiteInfo left, CallSiteInfo right) => left.Equals(right);

    /// <summary>True when they are different calls in the source.</summary>
    public static bool operator !=(CallSiteInfo left, CallSiteInfo right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(CallSiteInfo other) => site == other.site;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is CallSiteInfo other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => site?.GetHashCode() ?? 0;

    /// <summary>The place, as in <c>Program.cs:13 Demo.Run</c>.</summary>
    public override string ToString() => site?.ToString() ?? "(no call site)";

    private static Site ThrowNotRewritten() => throw MagicException.NotRewritten("This CallSiteInfo");
}
