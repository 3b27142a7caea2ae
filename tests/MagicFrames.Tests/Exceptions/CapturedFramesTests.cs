using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Tests.Frames;

namespace MagicFrames.Tests.Exceptions;

public class CapturedFramesTests
{
    [Fact]
    public void A_frame_has_the_declared_types_and_this_and_is_read_only()
    {
        var frame = Assert.Single(Assert.Throws<TimeoutException>(() => Throw(new TimeoutException(), null)).GetFrames());

        Assert.Equal([("exception", typeof(Exception), false), ("held", typeof(object), false)], frame.Variables.Select(v => (v.Name, v.Type, v.IsWritable)));
        Assert.Same(this, frame.This);
        Assert.Equal((typeof(CapturedFramesTests), "CapturedFramesTests.cs"), (frame.Site.DeclaringType, Path.GetFileName(frame.Site.File)));
    }

    [Fact]
    public void One_exception_thrown_again_and_again_from_many_threads_keeps_only_the_last_frame()
    {
        var exception = new TimeoutException();

        Parallel.For(0, 500, _ => Assert.Throws<TimeoutException>(() => Throw(exception, null)));

        Assert.Throws<TimeoutException>(() => Throw(exception, "last"));
        Assert.Equal("last", Assert.Single(exception.GetFrames())["held"]);
    }

    [Fact]
    public void Frames_are_collected_with_their_exception()
    {
        var weak = ThrowAndForget();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.False(weak.IsAlive);
    }

    [Fact]
    public void The_few_exceptions_that_outlive_a_storm_keep_their_own_frames()
    {
        var kept = new Exception[200];

        Parallel.For(0, 100 * kept.Length, i =>
        {
            var thrown = Assert.Throws<TimeoutException>(() => Throw(new TimeoutException(), i));
            if (i % 100 == 0)
            {
                kept[i / 100] = thrown;
                GC.Collect(0);
            }
        });

        Assert.All(kept, (exception, i) => Assert.Equal(100 * i, Assert.Single(exception.GetFrames())["held"]));
    }

    [Fact]
    public void A_frame_with_a_large_stackalloc_is_not_taken_for_another_threads()
    {
        Assert.Equal([0, 1, 2], Assert.Throws<TimeoutException>(() => Descend(2)).GetFrames().Select(frame => frame.Get<int>("depth")));

        [CaptureLocals]
        static int Descend(int depth)
        {
            Span<byte> scratch = stackalloc byte[200_000];
            return depth == 0 ? throw new TimeoutException() : Descend(depth - 1) + scratch[0];
        }
    }

    [Fact]
    public void Nothing_is_allocated_while_nothing_is_thrown() => Assert.Equal(0, Allocations.Of([CaptureLocals] static () =>
    {
        var (sum, id) = (0L, Guid.Empty);
        for (var i = 0; i < 10; i++)
        {
            sum += Math.Abs(i) + id.GetHashCode();
        }
    }));

    [Fact]
    public void No_listener_is_left_to_tax_the_exceptions_that_meet_no_captured_method()
    {
        Assert.Single(Assert.Throws<TimeoutException>(() => Throw(new TimeoutException(), null)).GetFrames());

        var handlers = typeof(AppContext).GetField("FirstChanceException", BindingFlags.Static | BindingFlags.NonPublic);
        var listeners = ((Delegate)handlers.GetValue(null))?.GetInvocationList() ?? [];
        Assert.DoesNotContain(listeners, listener => listener.Method.Module == typeof(Frame).Module);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference ThrowAndForget()
    {
        var held = new object();
        Assert.Same(held, Assert.Throws<TimeoutException>(() => Throw(new TimeoutException(), held)).GetFrames()[0]["held"]);
        return new WeakReference(held);
    }

    [CaptureLocals]
    private void Throw(Exception exception, object held) => throw exception;
}
