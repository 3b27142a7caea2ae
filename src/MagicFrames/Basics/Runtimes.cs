using System.Reflection;

namespace MagicFrames.Basics;

internal static class Runtimes
{
    /// <summary>
    /// False under Native AOT and Mono, which WebAssembly uses. No public member tells: a project that is published
    /// with Native AOT has the same feature switches when it runs on CoreCLR.
    /// </summary>
    public static bool IsCoreClr { get; } =
        typeof(Exception).GetField("_stackTrace", BindingFlags.Instance | BindingFlags.NonPublic) is not null;
}
