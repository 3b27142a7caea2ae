using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Model;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Profiling;

/// <summary>The functions that a project's <c>magicframes.profile</c> lists.</summary>
internal sealed class CaptureProfile
{
    private static readonly ConditionalWeakTable<RewriteOptions, CaptureProfile> ByProject = new();

    private readonly Dictionary<string, double> shares = [];

    private CaptureProfile(RewriteOptions options)
    {
        if (options.ProfileText is not { } text || !(options.CaptureIsAutomatic || options.RecordProfile))
        {
            return;
        }

        try
        {
            // A recording build counts the listed functions too, or their share could never be measured again.
            var listed = ProfileFormat.Read(text);
            shares = options.RecordProfile ? [] : listed;
        }
        catch (DamagedProfileException damage)
        {
            Damage = damage;
        }
    }

    /// <summary>What is wrong with the file, if the project uses it and it cannot be read.</summary>
    public DamagedProfileException? Damage { get; }

    public bool IsEmpty => shares.Count == 0;

    public static CaptureProfile Of(RewriteOptions options) => ByProject.GetValue(options, key => new(key));

    public bool Lists(string function) => shares.ContainsKey(function);
}
