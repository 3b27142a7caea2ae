using System.Collections.Immutable;
using System.Text;

namespace MagicFrames.Tests.Reporting;

[Collection<ProcessSettings>]
public sealed class AtTheThrowTests : IDisposable
{
    private readonly RenderOptions options = Inspect.Options;
    private readonly int budget = Inspect.CopiedValuesPerSecond;

    public void Dispose()
    {
        Inspect.Options = options;
        Inspect.CopiedValuesPerSecond = budget;
    }

    [Fact]
    public void A_handler_does_not_change_what_is_shown()
    {
        List<Line> batch = [new()];
        var error = Record.Exception(() => Code.Pay(batch));
        var report = error.ToStringWithLocals();
        Assert.Contains("line = Line { Product = \"mug\", Quantity = 0 }", report);
        Assert.Contains("batch = [(same as line)]", report);
        Assert.Same(batch, error.GetFrames()[0]["batch"]);
        Assert.Empty(batch);
    }

    [Fact]
    public async Task An_outer_async_frame_shows_the_state_from_before_an_inner_finally()
    {
        var report = (await Record.ExceptionAsync(() => Code.OuterAsync([new Line()]))).ToStringWithLocals();
        Assert.Contains("Quantity = 0", report);
        Assert.DoesNotContain("Quantity = 1", report);
    }

    [Fact]
    public async Task What_a_finally_reaches_through_a_callback_or_a_method_keeps_its_state()
    {
        var error = await Record.ExceptionAsync(() => Code.LendAsync(new Line()));
        Assert.Contains("line.Quantity = 0", error.ToStringWithLocals());

        error = await Record.ExceptionAsync(new Basket().CheckOutAsync);
        Assert.Contains("this = Basket { ids = [7] }", error.ToStringWithLocals());
    }

    [Fact]
    public void Every_kind_of_value_keeps_its_state()
    {
        var (text, grid, buffer, boxed) = (new StringBuilder("old"), new[,] { { 1 } }, new[] { 'a' }, new Line());
        var (source, lazy, rates) = (new CancellationTokenSource(), new Lazy<int>(() => 1), new Dictionary<Line, int> { [boxed] = 1 });
        var all = (text, grid, buffer.AsMemory(), source.Token, lazy, rates);
        var expected = Inspect.Render(all);
        var error = Record.Exception(() => Code.Hold(all));

        text.Clear();
        (grid[0, 0], buffer[0], boxed.Quantity, rates[boxed]) = (2, 'b', lazy.Value, 2);
        source.Cancel();
        source.Dispose();

        Assert.Contains($"held = {expected}", error.ToStringWithLocals());
    }

    [Fact]
    public void Without_a_budget_only_what_cannot_have_changed_is_shown()
    {
        Inspect.CopiedValuesPerSecond = 0;
        var line = new Line();
        var error = Record.Exception(() => Code.Hold((line, new List<int> { 1 }, ImmutableArray.Create(2), new Point { X = 3 }, new Header())));
        line.Quantity = 9;

        var lines = Report.Lines(error.ToStringWithLocals());
        Assert.Contains(
            "held = (Line { Product = \"mug\", Quantity = (not copied) }, List<int> (not copied), [2], Point { X = 3 }, Header { Name = (not copied), Value = [redacted] })",
            lines);
        Assert.Contains("Inspect.CopiedValuesPerSecond", lines[^1]);
        Assert.Throws<ArgumentOutOfRangeException>(() => Inspect.CopiedValuesPerSecond = -1);
    }

    [Fact]
    public void A_storm_in_one_place_uses_up_that_places_budget_alone()
    {
        Inspect.CopiedValuesPerSecond = 500;
        var reports = Enumerable.Range(0, 200).Select(_ => Report.Of(() => Code.Storm([new()]))).ToList();
        Assert.Contains("Quantity = 0", reports[0]);
        Assert.Contains(reports, report => report.Contains("(not copied)"));
        Assert.DoesNotContain(reports, report => report.Contains("Quantity = 1"));

        // Two places can share an account by chance, but hardly two pairs.
        var others = Report.Of(() => Code.Rare(new Line())) + Report.Of(() => Code.AlsoRare(new Line()));
        Assert.Contains("Quantity = 0", others);
    }

    [Fact]
    public void Of_a_huge_graph_all_that_is_shown_is_copied_and_little_more()
    {
        var cube = Many(() => Many(() => Many(() => new Line())));
        var expected = Inspect.Render(cube);
        Record.Exception(() => Code.Huge(cube));
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Record.Exception(() => Code.Huge(cube));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);

        Spoil(cube);
        Assert.Contains($"cube = {expected}", error.ToStringWithLocals());
    }

    [Fact]
    public void What_is_too_much_to_copy_says_so_and_is_never_shown_later()
    {
        Inspect.Options = options with { MaxLength = 100_000 };
        var cube = Many(() => Many(() => Many(() => new Line())));
        var error = Record.Exception(() => Code.Huge(cube));

        Spoil(cube);
        var report = error.ToStringWithLocals();
        Assert.DoesNotContain("Quantity = 1", report);
        Assert.Contains("too many to copy", report);
    }

    [Fact]
    public void A_formatter_runs_only_for_the_report_and_only_on_an_unchanged_object()
    {
        var calls = 0;
        Inspect.Options = options.WithFormatter<Line>(line => $"{line.Quantity} of {++calls}").WithFormatter<Stream>(stream => $"{stream.Length} bytes");
        var (changed, stream) = (new Line(), new MemoryStream());
        var error = Record.Exception(() => Code.Hold((new Line(), changed, stream)));
        Assert.Equal(0, calls);

        changed.Quantity = 5;
        Assert.Contains("held = (0 of 1, Line (changed since the throw), 0 bytes (read after the throw))", error.ToStringWithLocals());
    }

    [Fact]
    public void A_path_does_not_look_inside_what_a_formatter_hides()
    {
        Inspect.Options = options.WithFormatter<Line>(_ => "a line");
        Assert.Equal(["line = a line"], Report.Values(() => Code.Rare(new Line())));
    }

    [Fact]
    public async Task Each_user_of_a_shared_exception_has_the_state_of_its_own_time()
    {
        var (shared, pooled) = (Code.LoadAsync(), new Line());
        foreach (var quantity in new[] { 1, 2, 3 })
        {
            pooled.Quantity = quantity;
            var report = (await Record.ExceptionAsync(() => Code.UseAsync(shared, pooled))).ToStringWithLocals();
            Assert.Equal($"line = Line {{ Product = \"mug\", Quantity = {quantity} }}", Assert.Single(Report.Lines(report), line => line.Contains("Quantity")));
        }
    }

    [Fact]
    public async Task A_later_user_does_not_get_the_copies_of_the_first_failure()
    {
        var pooled = new Line();
        var shared = Code.InnerAsync(pooled);
        await Record.ExceptionAsync(() => Code.UseAsync(shared, pooled));

        pooled.Quantity = 2;
        var report = (await Record.ExceptionAsync(() => Code.UseAsync(shared, pooled))).ToStringWithLocals();
        Assert.Matches("(?s)InnerAsync.*Quantity = 0.*UseAsync.*Quantity = 2", report);
    }

    private static T[] Many<T>(Func<T> make) => [.. Enumerable.Range(0, 25).Select(_ => make())];

    private static void Spoil(Line[][][] cube) =>
        cube.SelectMany(plane => plane).SelectMany(row => row).ToList().ForEach(line => line.Quantity = 1);

    private struct Point
    {
        public int X;
    }

    private sealed class Line
    {
        public string Product { get; } = "mug";

        public int Quantity { get; set; }
    }

    private sealed class Header
    {
        public string Name { get; set; } = "Authorization";

        public string Value { get; } = "x";
    }

    [CaptureLocals]
    private sealed class Basket
    {
        private readonly List<int> ids = [7];

        public async Task CheckOutAsync() => await PayAsync(ids[0]);

        private async Task PayAsync(int id)
        {
            try
            {
                await Task.Yield();
                throw new FormatException();
            }
            finally
            {
                Empty();
            }
        }

        private void Empty() => ids.Clear();
    }

    [CaptureLocals]
    private static class Code
    {
        public static async Task LendAsync(Line line) => await BorrowAsync(() => line.Quantity = 1);

        public static async Task BorrowAsync(Action giveBack)
        {
            try
            {
                await Task.Yield();
                throw new FormatException();
            }
            finally
            {
                giveBack();
            }
        }

        public static void Pay(List<Line> batch)
        {
            try
            {
                foreach (var line in batch)
                {
                    _ = 1 / line.Quantity;
                }
            }
            catch (DivideByZeroException)
            {
                batch[0].Quantity++;
                throw;
            }
            finally
            {
                batch.Clear();
            }
        }

        public static async Task OuterAsync(Line[] lines) => await InnerAsync(lines[0]);

        public static async Task InnerAsync(Line line)
        {
            try
            {
                await Task.Yield();
                throw new FormatException();
            }
            finally
            {
                line.Quantity = 1;
            }
        }

        public static void Hold<T>(T held) => throw new FormatException();

        public static void Huge(Line[][][] cube) => throw new FormatException();

        public static void Storm(Line[] lines)
        {
            try
            {
                throw new FormatException();
            }
            finally
            {
                lines[0].Quantity = 1;
            }
        }

        public static int Rare(Line line) => 1 / line.Quantity;

        public static int AlsoRare(Line line) => 2 / line.Quantity;

        public static async Task LoadAsync()
        {
            await Task.Yield();
            throw new TimeoutException();
        }

        public static async Task UseAsync(Task shared, Line line) => await shared;
    }
}
