using System.Reflection;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Profiling;

/// <summary>The methods that <c>MagicFramesCaptureLocals=auto</c> leaves without any capture.</summary>
internal static class Exemptions
{
    private const MethodImplAttributes TunedForSpeed = MethodImplAttributes.AggressiveInlining | AggressiveOptimization;

    /// <summary>.NET Standard has no name for it.</summary>
    private const MethodImplAttributes AggressiveOptimization = (MethodImplAttributes)512;

    /// <summary>Whether <c>auto</c> decides how much a function captures. A written attribute wins over it.</summary>
    public static bool IsLeftToAuto(this AppliedAttribute capture, RewriteOptions options) =>
        options.CaptureIsAutomatic && capture.Attribute is null;

    /// <summary>Why a method that is left to <c>auto</c> is exempt; null if it is not.</summary>
    /// <param name="method">The method.</param>
    /// <param name="options">The project's properties.</param>
    /// <param name="nameInProfile">Gives the method's name in a profile. Most projects have none to ask.</param>
    public static string? ReasonFor(IMethodSymbol method, RewriteOptions options, Func<string> nameInProfile)
    {
        var tuning = method.MethodImplementationFlags & TunedForSpeed;
        if (tuning != 0)
        {
            var flag = tuning == AggressiveOptimization ? "AggressiveOptimization" : "AggressiveInlining";
            return $"it is marked {flag}";
        }

        var profile = CaptureProfile.Of(options);
        return !profile.IsEmpty && profile.Lists(nameInProfile()) ? "magicframes.profile lists it as hot" : null;
    }
}
