using System.Reflection;

namespace MagicFrames.Scripting.References;

/// <summary>Refuses to go on where the runtime does not give the compiler the metadata that it reads.</summary>
internal static class RuntimeSupport
{
    public const string NotUnderAot =
        "MagicFrames.Scripting compiles and loads code at run time, which Native AOT cannot do. "
        + "Publish without PublishAot, or leave the call out of that build.";

    private const string NotOnMono =
        "MagicFrames.Scripting does not work on the Mono runtime, which Blazor WebAssembly, Android and iOS use: "
        + "Mono does not give a program the metadata of its loaded assemblies, and the compiler needs that. "
        + "Leave the call out of that build, or run on CoreCLR.";

    /// <summary>Only Mono's core library has this type.</summary>
    private static bool IsMono => typeof(object).Assembly.GetType("Mono.RuntimeStructs") is not null;

    public static void EnsureReadable(Assembly assembly)
    {
        if (!OpenedMetadata.IsReadable(assembly))
        {
            throw new MagicException(WhyUnreadable(assembly, IsMono || OperatingSystem.IsBrowser()));
        }
    }

    public static string WhyUnreadable(Assembly assembly, bool isMono)
    {
        if (isMono)
        {
            return NotOnMono;
        }

        return assembly.IsDynamic
            ? $"Code cannot be evaluated in '{assembly.GetName().Name}', which was made with Reflection.Emit and has "
                + "no metadata to read. Evaluate it in a frame of an ordinary assembly."
            : NotUnderAot;
    }
}
