namespace MagicFrames.Tests.Activations;

public class InstancesTests
{
    [Fact]
    public void Created_gives_unassigned_objects_oldest_first_whenever_the_collector_runs()
    {
        _ = new Cell("a");
        _ = new SpecialCell("b");
        GC.Collect();
        Assert.Equal(["a", "b"], Names());
        Assert.Equal("b", Assert.Single(Instances.Created<SpecialCell>()).Name);
        Assert.Empty(Instances.Created<string>());
    }

    [Fact]
    public void A_run_sees_neither_its_callers_nor_its_callees_nor_an_earlier_runs()
    {
        _ = new Cell("outer");
        Assert.Equal(["one"], Make("one"));
        Assert.Equal(["two"], Make("two"));
        Assert.Equal(["outer"], Names());

        static string[] Make(string name)
        {
            _ = new Cell(name);
            return Names();
        }
    }

    [Fact]
    public void A_factory_that_forwards_creates_for_its_caller()
    {
        // begin-snippet: instances-factory
        static Cell Helper() => new("for the helper");
        static Cell Factory(Activation creator = default) => new("for the caller", creator);

        Helper();
        Factory();
        var mine = Instances.Created<Cell>();   // only "for the caller"
        // end-snippet

        Assert.Equal("for the caller", Assert.Single(mine).Name);
    }

    [Fact]
    public void The_list_does_not_change_with_later_objects()
    {
        var before = Instances.Created<Cell>();
        _ = new Cell("later");
        Assert.Empty(before);
    }

    [Fact]
    public async Task Concurrent_async_runs_each_see_their_own()
    {
        var all = await Task.WhenAll(Enumerable.Range(0, 20).Select(async number =>
        {
            _ = new Cell($"{number}");
            await Task.Yield();
            _ = new Cell($"{number}");
            return Names();
        }));
        Assert.All(all, (names, number) => Assert.Equal([$"{number}", $"{number}"], names));
    }

    [Fact]
    public void An_iterator_remembers_across_yields()
    {
        Assert.Equal([1, 2], Counts());

        static IEnumerable<int> Counts()
        {
            for (var i = 0; i < 2; i++)
            {
                _ = new Cell("");
                yield return Instances.Created<Cell>().Count;
            }
        }
    }

    [Fact]
    public void Nothing_is_kept_alive_after_the_run_even_by_its_activation()
    {
        Activation kept = default;
        var tracked = Garbage.After(value =>
        {
            kept = Current();
            Instances.Track(value, kept);
            kept.OnExit(() => GC.KeepAlive(value));
        });
        Assert.False(tracked.Survives());
        Assert.Throws<MagicException>(() => Instances.Created<object>(kept));
        Assert.Throws<MagicException>(() => Instances.Track(new object(), kept));

        static Activation Current(Activation activation = default) => activation;
    }

    private static string[] Names(Activation activation = default) => [.. Instances.Created<Cell>(activation).Select(cell => cell.Name)];

    private class Cell
    {
        public Cell(string name, Activation creator = default)
        {
            Name = name;
            Instances.Track(this, creator);
        }

        public string Name { get; }
    }

    private sealed class SpecialCell : Cell
    {
        public SpecialCell(string name, Activation creator = default)
            : base(name, creator) => Instances.Track(this, creator);
    }
}
