using System.Reflection;

namespace MagicFrames.Scripting.References;

/// <summary>Refuses to go on where the runtime does not give the compiler the metadata that it reads.</summary>
internal static class RuntimeSupport
{
    public const string NotUnderAot =
        "MagicFrames.Scripting compiles and loads code at run time, which Native AOT cannot do. "
        + "Publish without PublishAot, or leave the call out of that build.";

    public static void EnsureReadable(Assembly assembly)
    {
        if (!OpenedMetadata.IsReadable(assembly))
        {
            throw new MagicException(NotUnderAot);
        }
    }
}
