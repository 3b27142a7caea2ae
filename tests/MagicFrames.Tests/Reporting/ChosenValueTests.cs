using System.Text.RegularExpressions;

namespace MagicFrames.Tests.Reporting;

/// <summary>Which values a frame shows, and in what order.</summary>
public class ChosenValueTests
{
    [Fact]
    public void What_the_statement_names_comes_first() => Assert.Equal(
        [
            "order.Customer.Name = \"Ann\"",
            "parts = 0",
            "order = Order { Customer = Customer { Name = \"Ann\", Password = null } }",
            "unrelated = 7",
        ],
        Report.Values(() => Code.Share(7, new Order(new Customer("Ann")), 0)));

    [Fact]
    public void No_limit_cuts_off_what_the_statement_names()
    {
        var rows = Enumerable.Range(0, 500).Select(id => new Row(id)).ToList();
        Assert.Equal("rows[i].Id = 400", Report.Values(() => Code.Far(rows, 400))[0]);

        var deep = new Link(new Link(new Link(new Link(new Link(new Link(null, "last"))))));
        Assert.Equal("link.Next.Next.Next.Next.Next.Note = \"last\"", Report.Values(() => Code.Deep(deep))[0]);

        Assert.Contains("this.last = \"end\"", Report.Values(new Talkative().Fail));
    }

    [Fact]
    public void A_path_is_not_a_way_round_redaction()
    {
        var values = Report.Values(() => Code.Secrets(new Customer("Ann", "hunter" + 2), new Customer("hunter" + 3), new MailOptions("hunter" + 4)));
        Assert.Equal(["customer.Password = [redacted]", "credentials = [redacted]", "mail.Key = [redacted]"], values[..3]);
        Assert.DoesNotContain(values, value => value.Contains("hunter"));
    }

    [Fact]
    public void A_field_is_not_passed_off_as_a_property_that_gives_something_else()
    {
        Assert.DoesNotContain(Report.Values(() => Code.Area(new Doubled())), value => value.StartsWith("shape."));
        Assert.Equal("shape.Size = 1", Report.Values(() => Code.Area(new Shape()))[0]);
    }

    [Fact]
    public void This_shows_the_fields_that_the_method_uses()
    {
        Assert.Equal(["this = Service { total = 120, calls = 1, ... }", "parts = 0"], Report.Values(() => new Service().Share(0)));
        Assert.Equal(["parts = 0"], Report.Values(() => new Service().UsesNothing(0)));
    }

    [Fact]
    public void This_shows_what_a_computed_property_uses_and_all_when_it_is_passed_on()
    {
        Assert.Equal(["this = Service { calls = 0, total = 120, ... }"], Report.Values(() => new Service().Average()));
        Assert.Contains("Injected = ", Report.Values(new Service().PassOn)[0]);
        Assert.Empty(Report.Values(new Service().CallOwn));
    }

    [Fact]
    public void The_this_of_a_ref_struct_is_listed() =>
        Assert.Equal(["skip = 9", "this = (not shown: a ref struct)"], Report.Values(() => new Cursor("ab").At(9)));

    [Fact]
    public void An_outer_frame_names_a_far_item_unless_the_list_has_changed()
    {
        var rows = Enumerable.Range(0, 500).Select(id => new Row(id)).ToList();
        Assert.Contains("rows[i].Id = 400", Report.Values(() => Code.FarOut(rows, 400, reverses: false)));
        Assert.DoesNotContain("rows[i]", string.Concat(Report.Values(() => Code.FarOut(rows, 400, reverses: true))));
    }

    [Fact]
    public void An_object_is_printed_once()
    {
        var report = Report.Of(() => Code.Relay(new Order(new Customer("A" + "nn")), 3));
        Assert.Single(Regex.Matches(report, "Ann"));
        Assert.Equal(3, Report.Lines(report).Count(line => line == "order = (same as in Code.Relay)"));
        Assert.Contains("order = Order { Customer = (same as customer in Code.Inner) }", report);
    }

    [Fact]
    public void A_wrapping_exception_prints_an_object_again_only_if_it_has_changed()
    {
        Assert.Contains("ids = (same as in Code.Take)", Report.Values(() => Code.Wrap([1], adds: false)));
        Assert.Equal(
            ["ids = [1]", "ids = (same as in Code.Take)", "ids = [1, 2]"],
            Report.Values(() => Code.Wrap([1], adds: true)).Where(value => value.StartsWith("ids")));
    }

    [Fact]
    public void A_method_that_is_in_the_report_again_is_referred_to_by_number() =>
        Assert.Equal("own = (same as inner in Code.Nest #2)", Report.Values(() => Code.Nest([0], 2)).Last(value => value.StartsWith("own")));

    [Fact]
    public void An_object_with_a_line_of_its_own_is_not_opened_inside_another()
    {
        var customer = new Customer("Ann");
        Assert.Equal(
            ["first = Order { Customer = (see second) }", "second = Customer { Name = \"Ann\", Password = null }"],
            Report.Values(() => Code.Both(new Order(customer), customer)));
    }

    [Fact]
    public void A_count_stands_for_its_collection_but_a_call_of_that_name_does_not()
    {
        var batch = new Batch([.. Enumerable.Range(0, 30)]);
        Assert.Equal("batch.Ids.Count = 30", Report.Values(() => Code.Counted(batch))[0]);
        Assert.StartsWith("batch.Ids = [0, 1, ", Report.Values(() => Code.Filtered(batch))[0]);
    }

    [Fact]
    public void The_same_this_is_printed_once() => Assert.Equal(
        ["this = Service { total = 120, ... }", "this = (same as in Service.Recurse)", "this.total = 120"],
        Report.Values(() => new Service().Recurse(1)).Where(value => value.StartsWith("this")));

    [Fact]
    public void An_object_that_was_cut_short_is_printed_again_where_more_of_it_fits()
    {
        var tail = new Link(new Link(null, "last"));
        Assert.Contains(Report.Values(() => Code.Bury(tail)), value => value.StartsWith("tail = ") && value.Contains("\"last\""));
    }

    [Fact]
    public void Spans_are_shown_and_what_cannot_be_is_listed()
    {
        var values = Report.Values(() => Code.Spans("a;b", [0xFF], new int[5000]));
        Assert.Equal(["text = \"a;b\"", "bytes = [0xFF]"], values[..2]);
        Assert.EndsWith("0, 0, ... 4980 more]", values[2]);
        Assert.StartsWith("reader = (not shown: ", values[3]);
    }

    [Fact]
    public void A_lambda_is_named_as_one() => Assert.Contains("lambda in Code.WithLambda", Report.Of(() => Code.WithLambda(0)));

    [Fact]
    public void A_statement_is_shown_on_one_line_without_its_secrets() => Assert.Equal(
        """> _ = Connect("Host=db;Password=[redacted]", password: [redacted]).Trim();""",
        Report.Lines(Code.Spread).Last(line => line[0] == '>'));

    private sealed record Customer(string Name, string Password = null);

    private sealed record Order(Customer Customer);

    private sealed record MailOptions(string Key);

    private sealed record Batch(List<int> Ids);

    private sealed record Row(int Id);

    private sealed record Link(Link Next, string Note = null);

    private class Shape
    {
        public virtual int Size { get; } = 1;
    }

    private sealed class Doubled : Shape
    {
        public override int Size => base.Size * 2;
    }

    [CaptureLocals]
    private sealed class Service
    {
        private readonly int total = 120;
        private int calls;

        public Customer Injected { get; } = new("unrelated");

        public int Share(int parts)
        {
            calls++;
            return total / parts;
        }

        private int PerCall => Whole / calls;

        private int Whole => total;

        public int Average() => Plain.Fail(calls == 0 ? 0 : PerCall);

        public void PassOn() => Plain.Fail(this);

        public void CallOwn() => Plain.Fail(this.GetHashCode());

        public int UsesNothing(int parts) => 1 / parts;

        public int Recurse(int depth) => depth == 0 ? total / depth : Recurse(depth - 1) + 1;
    }

    private static class Plain
    {
        public static int Fail(object value) => throw new FormatException();
    }

    [CaptureLocals]
    private readonly ref struct Cursor(ReadOnlySpan<char> text)
    {
        private readonly ReadOnlySpan<char> rest = text;

        public char At(int skip) => rest[skip];
    }

    [CaptureLocals]
    private sealed class Talkative
    {
        private readonly string[] first = [.. Enumerable.Repeat(new string('x', 200), 20)];
        private readonly string last = "end";

        public void Fail() => throw new FormatException(first[^1] + last);
    }

    [CaptureLocals]
    private static class Code
    {
        public static int Share(int unrelated, Order order, int parts) => order.Customer.Name.Length / parts;

        public static void Far(List<Row> rows, int i) => throw new FormatException($"{rows[i].Id}");

        public static void FarOut(List<Row> rows, int i, bool reverses) => Undo(rows, rows[i].Id, reverses);

        public static void Undo(List<Row> list, int id, bool reverses)
        {
            try
            {
                throw new FormatException();
            }
            catch (FormatException) when (reverses)
            {
                list.Reverse();
                throw;
            }
        }

        public static void Deep(Link link) => throw new FormatException(link.Next.Next.Next.Next.Next.Note);

        public static void Secrets(Customer customer, Customer credentials, MailOptions mail) =>
            throw new FormatException(customer.Password[..1] + credentials.Name[..1] + mail.Key[..1]);

        public static void Area(Shape shape) => throw new FormatException($"{shape.Size}");

        public static int Relay(Order order, int depth) => depth == 0 ? Inner(order.Customer) : Relay(order, depth - 1) + 1;

        public static int Inner(Customer customer) => throw new FormatException();

        public static void Wrap(List<int> ids, bool adds)
        {
            try
            {
                Take(ids);
            }
            catch (FormatException error)
            {
                ids.AddRange(adds ? [2] : []);
                throw new InvalidOperationException("wrapped", error);
            }
        }

        public static void Take(List<int> ids) => throw new FormatException();

        public static void Nest(int[] inner, int depth)
        {
            int[] own = [depth];
            Nest(depth == 0 ? throw new FormatException() : own, depth - 1);
        }

        public static void Both(object first, object second) => throw new FormatException();

        public static void Counted(Batch batch) => throw new FormatException($"{batch.Ids.Count}");

        public static void Filtered(Batch batch) => throw new FormatException($"{batch.Ids.Count(int.IsOddInteger)}");

        public static void Bury(Link tail) => Buried(new Link(new Link(new Link(tail))));

        public static void Buried(Link head) => throw new FormatException();

        public static void Spans(ReadOnlySpan<char> text, ReadOnlySpan<byte> bytes, Span<int> many)
        {
            var reader = new System.Text.Json.Utf8JsonReader(bytes);
            throw new FormatException();
        }

        public static int WithLambda(int parts) => Enumerable.Range(1, 1).Sum(each => each / parts);

        public static void Spread()
        {
            _ = Connect(
                    "Host=db;Password=hunter2", // the test server
                    password: "hunter3"
                )
                .Trim();
        }

        private static string Connect(string text, string password) => throw new TimeoutException();
    }
}
