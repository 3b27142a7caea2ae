using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.MagicCalls;

/// <summary>
/// Keeps a site's bindings on its shape, where a call finds them at once and frames need not know them.
/// </summary>
internal static class ShapeBindings
{
    extension(FrameShape shape)
    {
        /// <summary>What <c>Magic.Call</c> has bound here. Threads that race to make it only bind twice.</summary>
        public BindingCache Bindings
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Unsafe.As<BindingCache>(shape.CalleeCache ??= new BindingCache());
        }
    }
}
