using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;
using System.Text;

namespace MagicFrames.Tests.Rendering;

public class LimitTests
{
    [Fact]
    public void Each_limit_says_what_it_left_out()
    {
        // begin-snippet: render-limits
        var brief = new RenderOptions { MaxItems = 2, MaxStringLength = 3, MaxDepth = 1 };
        Assert.Equal("[1, 2, ... 3 more]", Inspect.Render(new[] { 1, 2, 3, 4, 5 }, brief));
        Assert.Equal("\"abc\"... (6 chars)", Inspect.Render("abcdef", brief));
        Assert.Equal("{ inner = { ... } }", Inspect.Render(new { inner = new { a = 1 } }, brief));
        // end-snippet
        Assert.Equal("{ a = 1, b = 2, ... 1 more }", Inspect.Render(new { a = 1, b = 2, c = 3 }, brief));
        Assert.Equal("[1, 2, ... 1 more]", Inspect.Render(new HashSet<int> { 1, 2, 3 }, brief));
        Assert.Equal("\"ab\"... (4 chars)", Inspect.Render("ab😀", brief));
        Assert.Equal("[1000, 2000, ...", Inspect.Render(new[] { 1000, 2000, 3000 }, new RenderOptions { MaxLength = 16 }));
    }

    [Fact]
    public void A_limit_that_makes_no_sense_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new RenderOptions { MaxDepth = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new RenderOptions { MaxLength = 2 });
        Assert.Throws<ArgumentNullException>(() => Inspect.Options = null);
    }

    [Fact]
    public void A_cycle_ends_and_a_repeat_is_no_cycle()
    {
        var (shared, list) = (new[] { 1 }, new List<object>());
        list.AddRange([shared, shared, list]);
        Assert.Equal("[[1], [1], (cycle)]", Inspect.Render(list));
    }

    [Fact]
    public void A_graph_that_doubles_at_each_level_stops_at_the_total_size()
    {
        object graph = 0;
        for (var i = 0; i < 200; i++)
        {
            graph = new[] { graph, graph };
        }

        Assert.Equal(2000, Inspect.Render(graph, new RenderOptions { MaxDepth = 500 }).Length);
    }

    [Fact]
    public void No_limit_on_depth_does_not_overflow_the_stack()
    {
        object chain = 0;
        for (var i = 0; i < 200_000; i++)
        {
            chain = new[] { chain };
        }

        Assert.Contains("[...]", Inspect.Render(chain, new RenderOptions { MaxDepth = int.MaxValue, MaxLength = int.MaxValue }));
    }

    [Fact]
    public void A_huge_value_allocates_only_for_what_is_shown()
    {
        var text = new string('x', 5_000_000);
        object[] values =
        [
            text, new StringBuilder(text), text.AsMemory(), new byte[5_000_000], new int[2000, 2000], new byte[5_000_000].AsMemory(),
            -(BigInteger.One << 40_000_000), Enumerable.Range(0, 200_000).ToDictionary(key => key), new ConcurrentBag<long>(new long[200_000]),
            new Dictionary<string, int> { [text] = 1 }, new InvalidOperationException(text),
        ];
        Assert.All(values, value =>
        {
            Inspect.Render(value);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.InRange(Inspect.Render(value).Length, 10, 2000);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
        });
    }

    [Fact]
    public void A_collection_that_changes_while_it_is_read_says_so()
    {
        // What a reader sees when another thread has stored a list's new size, and not yet its new array.
        var list = new List<int>(capacity: 2) { 1, 2 };
        typeof(List<int>).GetField("_size", BindingFlags.Instance | BindingFlags.NonPublic).SetValue(list, 3);
        Assert.Equal("[1, 2, ... (changed while being read)]", Inspect.Render(list));
    }

    [Fact]
    public async Task Another_thread_may_change_a_collection_at_any_time()
    {
        var shared = new Dictionary<int, string>();
        var changes = Task.Run(() =>
        {
            for (var i = 0; i < 500_000; i++)
            {
                shared[i] = "x";
                shared.Remove(i - (i % 17));
            }
        });
        do
        {
            Assert.Matches(@"^\{.*\}$", Inspect.Render(shared));
        }
        while (!changes.IsCompleted);
        await changes;
    }
}
