using System.ComponentModel;
using MagicFrames.Scripting.Callers;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>A call in evaluated code that takes its caller. It is to that code what a site is to built code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EvaluatedCall
{
    private readonly Site site;
    private readonly IReadOnlyDictionary<string, NameKind> ownNames;

    /// <param name="site">The place where the code runs, with the text of this call.</param>
    /// <param name="ownNames">What each variable that the text itself has in scope at the call is to a frame.</param>
    internal EvaluatedCall(Site site, IReadOnlyDictionary<string, NameKind> ownNames)
    {
        this.site = site;
        this.ownNames = ownNames;
    }

    /// <summary>The value for a <see cref="CallSiteInfo"/> parameter.</summary>
    public CallSiteInfo Info => site.Info;

    /// <summary>The value for a <see cref="Frame"/> parameter.</summary>
    /// <param name="outer">The frame in which the code runs.</param>
    /// <param name="declared">The variables that earlier entries at the prompt declared.</param>
    /// <param name="own">The variables of the text itself.</param>
    public Frame Open(Frame outer, Field[] declared, Field[] own) =>
        ExtendedFrame.Of(outer, site, [.. declared, .. own], ownNames);
}
