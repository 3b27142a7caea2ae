using MagicFrames.Rewriter.Model;
using static MagicFrames.Rewriter.Tests.FailingTest;

namespace MagicFrames.Rewriter.Tests;

public sealed class AssertionPartTests
{
    [Fact]
    public void Each_part_is_evaluated_once_and_shown_in_order() => Shows("""
        var (order, limit) = (new Order(2101), 7001);
        Assert.True(userMessage: Log("why"), condition: Twice(Log(order).Total) > limit);
        """, "static int Twice(int n) => Log(n * 2);",
        "Log(\"why\") = \"why\"", "order = Order { Total = 2101, Next = null }", "Log(order) = Order { Total = 2101, Next = null }",
        "Log(order).Total = 2101", "Twice(Log(order).Total) = 4202", "limit = 7001");

    [Fact]
    public void What_was_short_circuited_is_left_out_though_an_earlier_round_had_it() => Shows("""
        Order? order = null;
        foreach (var n in new[] { 1, 0 })
            Check.That((order?.Next?.Total ?? n) > 0 && (n > 5 ? Log(-n) : Log(n)) > 0);
        """, "",
        "order?.Next?.Total = null", "n = 0", "order?.Next?.Total ?? n = 0", "(order?.Next?.Total ?? n) > 0 = false");

    [Fact]
    public void Values_are_shown_as_they_were() => Shows("""
        var (items, i) = (new List<int> { 1, 2 }, 5);
        try { Check.Fails(items, i++, i, Drain(items), items); }
        finally { await Task.Yield(); items.Add(9); }
        """, "static int Drain(List<int> list) { list.Clear(); return 0; }",
        "items = [1, 2]", "i++ = 5", "i = 6", "Drain(items) = 0", "items = []");

    [Fact]
    public void A_value_that_was_not_kept_in_time_says_so() => Shows("""
        var items = new List<int>();
        for (var i = 0; i < 100; i++) Check.That(Grow(items) < 100);
        """, "static int count; static int Grow(List<int> list) { list.Clear(); list.Add(++count); return count; }",
        "items = [100] (at the failure)", "Grow(items) = 100");

    [Fact]
    public void Secrets_are_redacted_and_so_is_what_is_made_of_them() => Shows("""
        var password = " hunter2";
        var settings = new Dictionary<string, string> { ["ApiKey"] = "k1" };
        var login = (User: "ann", Password: "p1");
        using var source = new System.Threading.CancellationTokenSource();
        var name = "ApiKey";
        Check.Fails(password.Trim(), settings["ApiKey"], settings[name], login, Load(source.Token));
        """, "static int Load(System.Threading.CancellationToken token) => 4;",
        "password = [redacted]", "password.Trim() = [redacted]", "settings[\"ApiKey\"] = [redacted]",
        "name = \"ApiKey\"", "settings[name] = [redacted]", "login = (\"ann\", [redacted])", "Load(source.Token) = 4");

    [Fact]
    public void A_member_is_as_secret_as_it_is_inside_its_object() => Shows("""
        var (user, till, mail, card) = (new User("ann", 1234), new Till(), new MailOptions("k1", 25), new Card("41"));
        var (header, pair) = (new Header("Authorization", "v1"), KeyValuePair.Create("ApiKey", "v2"));
        INumbered numbered = card;
        Check.Fails(user.Name, user.Pin + 1, till.Code, mail.Key, mail?.Key.Length, mail!.Port, card.Number,
            numbered.Number, header.Value, pair.Value, string.Concat($"{user.Pin}", "!"));
        """, """
        record User(string Name, [property: Redacted] int Pin);
        struct Till { [Redacted] public int Code => 99; }
        record MailOptions(string Key, int Port);
        interface INumbered { string Number { get; } }
        [Redacted] record Card(string Number) : INumbered;
        record Header(string Name, string Value);
        """,
        "user.Name = \"ann\"", "user.Pin = [redacted]", "user.Pin + 1 = [redacted]", "till.Code = [redacted]",
        "mail.Key = [redacted]", "mail?.Key.Length = [redacted]", "mail!.Port = 25", "card.Number = [redacted]",
        "numbered.Number = [redacted]", "header.Value = [redacted]", "pair.Value = [redacted]",
        "string.Concat($\"{user.Pin}\", \"!\") = [redacted]");

    [Fact]
    public void A_secret_of_the_test_stays_hidden_under_a_harmless_name()
    {
        var output = Output("""
            var password = string.Concat("hun\"", "ter2");
            var (copy, all) = (password, new List<string> { password, "other" });
            Check.Fails(all, Log(1), copy);
            """, "", new RewriteOptions(CaptureLocals: true) { ExplainAssertions = true });

        Assert.Contains("""    all = ["[redacted]", "other"]""", output);
        Assert.DoesNotContain(output, line => line.Contains("ter2"));
    }

    [Fact]
    public void A_subject_is_quoted_as_it_was_written() => Shows("""
        Order? order = new(1, new(2));
        order.Quote(); (order).Next!.Quote(); order?.Quote(); order?.Next?.Quote(); order?.Next!.Quote();
        order?.Next!.Quoted(); (order!).Quoted(); order?.Quoted();
        Log(order)?.Next?.Total.Quote(); Quotes(order!.Total, order.Total + 1);
        Check.That(order.Total > 1);
        """, """
        [Assertion] static void Quotes(int first, int second = 0,
            [System.Runtime.CompilerServices.CallerArgumentExpression("second")] string text = "") => Print(text);
        }
        static class Extensions
        {
            [Assertion] public static void Quote<T>(this T subject,
                [System.Runtime.CompilerServices.CallerArgumentExpression("subject")] string text = "") => Print(text);
            extension(Order subject)
            {
                [Assertion] public void Quoted(
                    [System.Runtime.CompilerServices.CallerArgumentExpression("subject")] string text = "") => Print(text);
            }
        """,
        "order.Total = 1");

    [Fact]
    public void A_lambda_that_is_left_alone_is_quoted_as_it_was_written() => Shows("""
        var n = 1;
        Quote(() => n); Quote(delegate { return n; }); Quote(n switch { 1 => () => 2, _ => null });
        Check.That(n > 1);
        """, """
        [Assertion] static void Quote(Func<int>? read,
            [System.Runtime.CompilerServices.CallerArgumentExpression("read")] string text = "") => Print(text);
        """,
        "n = 1");

    [Fact]
    public void A_failure_that_was_expected_keeps_nothing_alive() => Shows("""
        var weak = ExpectAFailure();
        GC.Collect();
        Print(weak.IsAlive);
        """, """
        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
        static WeakReference ExpectAFailure()
        {
            var order = new Order(1);
            Assert.ThrowsAny<Exception>(() => Assert.Null(order));
            return new WeakReference(order);
        }
        """);

    [Fact]
    public void An_expected_failure_that_is_thrown_again_shows_its_parts() => Shows("""
        var n = 1;
        var error = Assert.ThrowsAny<Exception>(() => Assert.Equal(3, n + 1));
        throw new InvalidOperationException("Again", error);
        """, "",
        "n = 1", "n + 1 = 2");

    [Fact]
    public void Fields_are_still_passed_in_place() => Shows("""
        var (box, point) = (new Box(), new Point(3));
        Assert.Equal(1, System.Threading.Interlocked.Increment(ref box.Count));
        Assert.True(Same(in point.X, in point.X));
        Assert.Equal(1, box.Inner.Next());
        Check.Fails(box.Count, box.Inner.Count);
        """, """
        class Box { public int Count; public Counter Inner; }
        struct Counter { public int Count; public int Next() => ++Count; }
        readonly struct Point(int x) { public readonly int X = x; }
        static bool Same(in int a, in int b) => System.Runtime.CompilerServices.Unsafe.AreSame(in a, in b);
        """,
        "box.Count = 1", "box.Inner.Count = 1");

    [Fact]
    public void Overloads_constants_and_target_typing_stay_as_they_were() => Shows("""
        const int Small = 7, Zero = 0; const bool Yes = true;
        byte b = 1; ulong big = 9; var flag = b > 0; int unset;
        Pick(Small); Pick(flag ? 1 : 2); Pick(flag switch { true => b, _ => 2 }); Day(Zero); Day(default);
        Take(new(3), [b, 2], (b, 2), flag ? b : null, n => n + b, Print);
        Check.That(big > Small && (Yes || unset > 0));
        Check.Fails(Small, b + 1L + Small, nameof(b), DayOfWeek.Monday, string.Empty);
        """, """
        [Assertion] static void Pick(byte value) => Print("byte");
        [Assertion] static void Pick(long value) => Print("long");
        [Assertion] static void Day(DayOfWeek day) => Print(day);
        [Assertion] static void Take(Order order, ReadOnlySpan<long> numbers, (long, byte) pair, int? maybe, Func<int, int> add, Action<string> say) => say($"{order} {numbers[0]} {pair} {maybe} {add(1)}");
        """,
        "Small = 7", "b = 1", "b + 1L + Small = 9");

    [Fact]
    public void Patterns_and_out_variables_keep_their_scope_and_assignment() => Shows("""
        object shape = new Order(3);
        Dictionary<string, int>? rates = new() { ["de"] = 19 };
        Assert.True(rates.TryGetValue("de", out var rate));
        var order = Assert.IsType<Order>(shape);
        Assert.True(rates?.TryGetValue("de", out var again) == true && again == rate);
        Check.That(shape is Order { Total: > 0 } found && found.Total + rate == order.Total);
        """, "",
        "shape = Order { Total = 3, Next = null }", "found.Total = 3", "rate = 19", "found.Total + rate = 22", "order.Total = 3", "found.Total + rate == order.Total = false");

    [Fact]
    public void References_and_struct_receivers_are_not_copied() => Shows("""
        var counter = new Counter(); var counters = new Counter[1]; var n = 1;
        Assert.Equal(1, counter.Next()); Assert.Equal(1, counters[0].Next()); Assert.Equal(1, First(counters).Next() - 1);
        Assert.True(Same(n, ref n)); Assert.True(field.Equals(Bump()));
        Advance(counter);
        Check.Fails(counter.Next(), counters[n - 1].Count);
        """, """
        interface INext { int Next(); }
        struct Counter : INext { public int Count; public int Next() => ++Count; }
        int field;
        int Bump() => ++field;
        static ref Counter First(Counter[] all) => ref all[0];
        static bool Same(in int a, ref int b) => System.Runtime.CompilerServices.Unsafe.AreSame(in a, in b);
        static void Advance<T>(T counter) where T : INext { Assert.Equal(2, counter.Next()); Assert.Equal(3, counter.Next()); }
        """,
        "counter.Next() = 2", "n = 1", "n - 1 = 0", "counters[n - 1].Count = 2");

    [Fact]
    public void Spans_are_shown_and_other_stack_values_pass() => Shows("""
        Inner();
        """, """
        ref struct Reader { public int Position; }
        [Assertion] static void Differ(Span<int> a, ReadOnlySpan<char> b, Reader reader, int position) { a[0] = 9; throw new Exception(); }
        static unsafe void Inner()
        {
            Span<int> numbers = stackalloc[] { 1, 2, 3 };
            var reader = new Reader(); var one = 1; var pointer = &one;
            Assert.True(pointer != null && *pointer == numbers[^3]);
            Differ(numbers[..2], "abc".AsSpan(one), reader, reader.Position);
        }
        """,
        "numbers[..2] = [1, 2]", "one = 1", "\"abc\".AsSpan(one) = \"bc\"", "reader.Position = 0");

    [Fact]
    public void Handlers_and_expression_trees_are_given_what_was_written() => Shows("""
        var (a, b) = (1, 2);
        Tree(() => a + b > 2); Format($"{a}+{b}"); Lazily(a < b, $"{Log(a)}");
        Lazily(a > b, $"{Log(b)}");
        """, """
        [Assertion] static void Tree(System.Linq.Expressions.Expression<Func<bool>> tree) => Print(tree.Body.NodeType + " " + ((System.Linq.Expressions.BinaryExpression)tree.Body).Left.NodeType);
        [Assertion] static void Format(FormattableString text) => Print(text.Format);
        [Assertion] static void Lazily(bool holds, [System.Runtime.CompilerServices.InterpolatedStringHandlerArgument("holds")] ref Handler message) { if (!holds) throw new Exception(); }
        [System.Runtime.CompilerServices.InterpolatedStringHandler]
        struct Handler { public Handler(int length, int holes, bool holds, out bool wanted) => wanted = !holds; public void AppendFormatted(int value) => Print(value); }
        """,
        "a = 1", "b = 2");

    [Fact]
    public void Awaited_parts_show_their_results() => Shows("""
        var id = 4;
        await Assert.ThrowsAsync<FormatException>(() => Task.Run(() => int.Parse("x")));
        Check.That(id + (await Load(id)).Total
            // A comment.
            == await Task.FromResult(id)
                .ConfigureAwait(false));
        """, "static async Task<Order> Load(int id) { await Task.Yield(); return new(id * 10); }",
        "id = 4", "await Load(id) = Order { Total = 40, Next = null }", "(await Load(id)).Total = 40", "id + (await Load(id)).Total = 44", "await Task.FromResult(id).ConfigureAwait(false) = 4");

    [Fact]
    public void Dynamic_parts_are_still_bound_late() => Shows("""
        dynamic text = "abc"; dynamic? nothing = null; var n = 2;
        Assert.Null(nothing); Assert.True(int.TryParse(text.Length.ToString(), out n)); Pick(text, 1);
        Check.That(text.Substring(n - 1).Length > n);
        """, """
        [Assertion] static void Pick(string value, byte n) => Print("string");
        [Assertion] static void Pick(object value, byte n) => Print("object");
        """,
        "text = \"abc\"", "n = 3", "n - 1 = 2", "text.Substring(n - 1) = \"c\"", "text.Substring(n - 1).Length = 1");

    [Fact]
    public void A_part_that_throws_leaves_those_before_it() => Shows("""
        var (order, limit) = (new Order(1), 5);
        Assert.Equal(limit, order.Next!.Total);
        """, "",
        "limit = 5");

    [Fact]
    public void A_failure_that_was_caught_is_not_blamed_for_the_next() => Shows("""
        var n = 1;
        try { Assert.Equal(2, n); } catch (Exception) { }
        try { var text = Assert.IsType<string>(n); } catch (Exception) { }
        Assert.ThrowsAny<Exception>(() => Assert.Equal(3, n));
        throw new TimeoutException();
        """, "");

    [Fact]
    public void Failures_inside_an_assertion_are_shown_with_it() => Shows("""
        int[] sizes = [1, 20, 30];
        Assert.All(sizes, size => Assert.InRange(size, 0, 9));
        """, "",
        "size = 20", "size = 30", "sizes = [1, 20, 30]");

    [Fact]
    public void A_users_assertion_shows_its_callers_parts_and_its_own() => Shows("""
        var n = 3;
        switch (n) { case 3: again: Total(new Order(n + 1).IsLarge()); if (n < 0) goto again; break; }
        """, """
        static int Total(Order order) => order.Total;
        }
        static class Extensions
        {
            [Assertion] public static Order IsLarge(this Order order) { Assert.InRange(order.Total, 10, 99); return order; }
        """,
        "order.Total = 4");

    [Fact]
    public void A_passing_assertion_allocates_nothing() => Shows("""
        Measure(); Print(Measure());
        """, """
        static long Allocated() => GC.GetAllocatedBytesForCurrentThread();
        static long Measure()
        {
            var (before, price) = (Allocated(), (int?)4);
            Check.That(price > 3 && before > 0);
            return Allocated() - before;
        }
        """);

    [Fact]
    public void A_test_that_watches_the_collector_is_left_without_parts() => Shows("""
        var weak = Make();
        GC.Collect();
        Check.Fails(weak.IsAlive);
        """, "static WeakReference Make() => new(typeof(int));");

    [Fact]
    public void Other_features_work_inside_an_assertion() => Assert.Equal(
        ["n=5", "n + Put(\"n\", 5) == n && Look() && n < 0"], Output("""
        var n = 0;
        Check.That(n + Put("n", 5) == n && Look() && n < 0);
        """, "", new RewriteOptions(CaptureLocals: true) { ExplainAssertions = true })[..2]);

    [Fact]
    public void Without_parts_a_failure_still_shows_its_variables()
    {
        var output = Output("var n = 41; Check.That(n + 1 < 0);", "", new RewriteOptions(CaptureLocals: true));

        Assert.Contains("    n = 41", output);
        Assert.DoesNotContain("    n + 1 = 42", output);
    }
}
