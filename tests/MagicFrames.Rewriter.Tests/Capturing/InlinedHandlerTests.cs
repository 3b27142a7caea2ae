namespace MagicFrames.Rewriter.Tests;

public class InlinedHandlerTests
{
    /// <summary>The JIT does this to <c>Lazy</c> in hot code. The saved trace then ends in the first user's frame.</summary>
    [Fact]
    public void A_cache_that_is_inlined_into_its_first_user_does_not_show_that_one_to_the_next() => Sandbox.Prints("""
        using System.Runtime.CompilerServices;
        using System.Runtime.ExceptionServices;
        var cache = new Cache();
        foreach (var name in new[] { "ann", "bo", "cy" }) Visit(name, cache);

        [CaptureLocals(false)]
        static void Visit(string name, Cache cache)
        {
            try { Read(name, cache); }
            catch (TimeoutException e) { Print(string.Join(" ", e.GetFrames().Select(frame => frame["user"]))); }
        }

        [CaptureLocals, MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        static int Read(string user, Cache cache) => cache.Get();

        [CaptureLocals(false)]
        class Cache
        {
            private ExceptionDispatchInfo? failure;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public int Get()
            {
                failure?.Throw();
                try { return Load("origin"); }
                catch (Exception e) { failure = ExceptionDispatchInfo.Capture(e); throw; }
            }

            [CaptureLocals, MethodImpl(MethodImplOptions.NoInlining)]
            private static int Load(string user) => user.Length > 0 ? throw new TimeoutException() : 0;
        }
        """, "origin ann", "origin bo", "origin cy");
}
