using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests.Explaining;

/// <summary>
/// Each case is the body of a method that throws, and what <c>Explain</c> says. A table is one program, built both
/// with and without optimization.
/// </summary>
public class ExplainTests
{
    private const string None = null;

    private const string Types = """
        record Address(string City);
        record Customer(string Name, Address Address);
        enum Colour { Red, Green }
        interface IStore { Order Find(int id); Order Last { get; } Task<Order> FindAsync(int id); }
        class Store : IStore
        {
            public Order Last { get; set; } = new();
            public Order Find(int id) => id > 0 ? null : Last.Next.Next;
            public async Task<Order> FindAsync(int id) { await Task.Yield(); return null; }
        }

        partial class Order
        {
            public static Order Current = new();
            private readonly List<int> lines = [1];
            public int Reads;
            public Order Next { get; set; }
            public Customer Customer { get; set; }
            public virtual Order Spare { get; set; }
            public int Quantity { get; set; }
            public List<int> Lines => lines;
            public Order Counted { get { Reads++; return null; } }
            public int Add(int more) => Quantity += more;
        }

        class Shelf(Order held, int[] counts)
        {
            public int Quantity => held.Next.Quantity;
            public int At(int i) => counts[i];
        }

        class Quiet : Order { public override Order Spare => null; }
        class Loose { public volatile Order Shared; public Order Made => Cached ??= new(); public Order Cached; }
        class Odd
        {
            public int Size;
            public static bool operator ==(Odd left, Odd right) => false;
            public static bool operator !=(Odd left, Odd right) => true;
            public static Odd operator +(Odd left, Odd right) => null;
            public static int operator /(int left, Odd right) => left / right.Size;
        }

        [CaptureLocals(false)]
        class Picky : IEqualityComparer<string>
        {
            public int Calls;
            public bool Equals(string left, string right) => left == right;
            public int GetHashCode(string key) => key == "bad" ? throw new KeyNotFoundException() : Calls++ * 0;
        }

        class MailSettings { public string Key { get; set; } = "k-1"; [Redacted] public string Pin = "1234"; }
        class Tag { public string Text = "before"; }

        static class Work
        {
            public static Order First() => new();
            public static Order Second() => null;
            public static int Lookups;
            public static Order Search(Order[] all) { Lookups++; foreach (var each in all) if (each.Quantity > 9) return each; return null; }
            public static Order Touch(Loose loose) => loose.Made;
            public static int Zero() => 0;
            public static bool IsFine(object value) => value is not null;
            public static Order Clear(Order order) { order.Next = null; return null; }
            public static int Mend(Order order) { order.Next = new(); return 1; }
            public static int Inner(Order inner) => inner.Quantity;
            public static void Use(object value) { }
        }

        [CaptureLocals(false)]
        static class Unseen
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static Order NextOf(Order order) => order.Next;
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static int Share(int parts) => 6 / parts;
            [MethodImpl(MethodImplOptions.NoInlining)] public static Order NeverInlined(Order order) => order.Next;
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static int Spoil(Order order) { order.Next = null; return order.Next.Quantity; }
            public static IEnumerable<int> Items(Order order) { yield return 1; yield return order.Quantity; }
            public class Resource(Order order) : IDisposable { public void Dispose() => order.Quantity++; }
        }
        """;

    [Fact]
    public void A_null_is_named() => Explains(
        ("Use(order.Customer.Address.City);", "order.Customer was null"),
        ("order.Customer = new(\"Ann\", null); Use(order!.Customer!\n    .Address! // home\n    .City);", "order.Customer.Address was null"),
        ("Use(order?.Next.Next);", "order?.Next was null"),
        ("Use((order.Next ?? none).Quantity);", "order.Next ?? none was null"),
        ("object o = 1; Use((o as Order).Quantity);", "o as Order was null"),
        ("none.Add(order.Next.Quantity);", "order.Next was null"),
        ("none.Quantity = order.Quantity;", "none was null"),
        ("order.Next.Quantity += 1;", "order.Next was null"),
        ("order = order.Next.Next;", "order.Next was null"),
        ("Use(Second().Quantity);", "Second() was null"),
        ("Console.WriteLine(First().Quantity + Second().Quantity);", "First() or Second() was null"),
        ("Use(order.Counted.Quantity);", "order.Counted was null"),
        ("List<Order> all = [order]; Use(all.FirstOrDefault(each => each.Quantity > 0).Next);", "all.FirstOrDefault(each => each.Quantity > 0) was null"),
        ("IStore store = new Store(); Use(store.Find(1).Next);", "store.Find(1) was null"),
        ("IStore store = new Store(); Use(store.Last.Next.Next);", "store.Last.Next was null"),
        ("IStore store = new Store(); Use((await store.FindAsync(1)).Next);", "await store.FindAsync(1) was null"),
        ("Use(Order.Current.Next.Next);", "Order.Current.Next was null"),
        ("Use(new Shelf(order, []).Quantity);", "held.Next was null"),
        ("var pair = (Left: order, Right: none); Use(pair.Left.Quantity + pair.Right.Quantity);", "pair.Right was null"),
        ("var made = new { order, none }; Use(made.order.Quantity + made.none.Quantity);", "made.none was null"),
        ("Order[] all = [order, null]; Use(all[0].Quantity + all[1].Quantity);", "all[1] was null"),
        ("Use($\"{order.Quantity} for {order.Customer.Name}\");", "order.Customer was null"),
        ("Use(new Tag { Text = none.Customer.Name });", "none was null"),
        ("throw new InvalidOperationException(order.Customer.Name);", "order.Customer was null"),
        ("Use(order.Quantity switch { 1 => none.Quantity, 0 => order.Next.Quantity, _ => 2 });", "order.Next was null"),
        ("object o = order; if (o is Order found && found.Next.Quantity > 0) { }", "found.Next was null"),
        ("int[] all = null; for (var i = 0; i < all.Length; i++) Use(i);", "all was null"),
        ("while (order.Next.Quantity > 0) { }", "order.Next was null"),
        ("int one = order.Quantity, two = none.Quantity;", "none was null"),
        ("using var stream = new System.IO.MemoryStream(); Use(order.Next.Next);", "order.Next was null"),
        ("await using var stream = new System.IO.MemoryStream(); Use(order.Next.Next);", "order.Next was null"),
        ("Action act = null; act();", "act was null"),
        ("int? low = 1, high = null; Use(low!.Value + (int)high);", "high was null"),
        ("IEnumerable<int> items = null; foreach (var item in items) { }", "items was null"),
        ("Task task = null; await task;", "task was null"),
        ("Task task = null; await task.ConfigureAwait(false);", "task was null"),
        ("lock (order.Next) { }", "order.Next was null"),
        ("System.Threading.Lock gate = null; lock (gate) { }", "gate was null"),
        ("object boxed = null; Use((int)boxed);", "boxed was null"),
        ("Use(order.Customer with { Name = \"\" });", "order.Customer was null"));

    [Fact]
    public void An_index_a_key_a_divisor_and_a_cast_are_named() => Explains(
        ("new Shelf(order, [4]).At(2);", "counts[i]: index 2, length 1"),
        ("var i = 0; Use(order.Lines[i] + order.Lines[i + 1]);", "order.Lines[i + 1]: index 1, length 1"),
        ("order.Lines[-1 + order.Quantity] = 3;", "order.Lines[-1 + order.Quantity]: index -1, length 1"),
        ("IReadOnlyList<int> lines = order.Lines; Use(lines[lines.Count - 1 > 5 ? 0 : 0] / order.Quantity);", "order.Quantity was 0"),
        ("IList<int> lines = order.Lines; Use(lines[3]);", "lines[3]: index 3, length 1"),
        ("var text = \"\"; Use(text[^1]);", "text[^1]: index ^1, length 0"),
        ("static char At(ReadOnlySpan<char> line, int at) => line[at]; At(\"a,b\", 5);", "line[at]: index 5, length 3"),
        ("long[] all = [1]; var at = 3L; all[at]++;", "all[at]: index 3, length 1"),
        ("Dictionary<string, int> rates = new() { [\"DE\"] = 19 }; var country = \"de\"; Use(rates[\"DE\"] + rates[country]);", "rates[country]: no key \"de\""),
        ("Dictionary<string, int> rates = new(StringComparer.OrdinalIgnoreCase) { [\"DE\"] = 19 }; Use(rates[\"de\"] + rates[\"é!\"]);", "rates[\"é!\"]: no key \"é!\""),
        ("Dictionary<Colour, int> codes = new() { [Colour.Red] = 1 }; Use(codes[Colour.Red] + codes[Colour.Green]);", "codes[Colour.Green]: no key Colour.Green"),
        ("IDictionary<long, int> byId = new System.Collections.Concurrent.ConcurrentDictionary<long, int>(); Console.WriteLine(byId[7]);", "byId[7]: no key 7"),
        ("SortedDictionary<char, int> counts = []; counts['x']++;", "counts['x']: no key 'x'"),
        ("var (price, parts) = (3m, 2); Use(price / parts / order.Quantity);", "order.Quantity was 0"),
        ("var (high, low) = (2, 2); Use(7 % (high - low));", "high - low was 0"),
        ("List<int> all = []; Use(all.Sum() / all.Count);", "all.Count was 0"),
        ("var total = 4; total /= Zero();", "Zero() was 0"),
        ("int? absent = null; Use((absent / order.Quantity) + 1 / Zero());", "Zero() was 0"),
        ("object first = 1, second = 3L; Use((int)first + (int)second);", "second was of type long"),
        ("object first = order, second = new List<int>(); Use(((Order)first).Quantity + ((IStore)second).Last.Quantity);", "second was of type List<int>"),
        ("object first = Colour.Red, second = \"\"; Use((int)first + (int?)second);", "second was of type string"));

    [Fact]
    public void What_did_not_throw_is_not_blamed() => Explains(
        ("Use(none?.Next.Quantity + order.Next.Quantity);", "order.Next was null"),
        ("Use((none != null && none.Quantity > 0) | Second().Quantity > 0);", "Second() was null"),
        ("string text = null; Use((string.IsNullOrEmpty(text) ? 0 : text.Length) + Second().Quantity);", "Second() was null"),
        ("Use((IsFine(none) ? none.Quantity : 0) + Second().Quantity);", None),
        ("try { Use(order.Next.Next.Next); } finally { order.Next = new(); }", "order.Next was null"),
        ("try { Use(order.Next.Next); } catch { order = null; throw; }", "order.Next was null"),
        ("try { Use(order.Next.Next); } catch (Exception e) { order = null; throw e; }", "order.Next was null"),
        ("order.Next = new(); Use(order.Next.Quantity + Clear(order).Quantity);", "order.Next or Clear(order) was null"),
        ("order.Next.Add(Mend(order));", "order.Next was null"),
        ("Use(order.Quantity + (order = null).Quantity);", "order or order = null was null"),
        ("Use(Inner(none) + order.Next.Quantity);", "inner was null"),
        ("Use(Unseen.NextOf(none).Quantity);", None),
        ("Use(Unseen.NeverInlined(none).Quantity);", None),
        ("Use(Unseen.NeverInlined(order).Quantity);", "Unseen.NeverInlined(order) was null"),
        ("Use(Unseen.Share(0) / order.Quantity);", None),
        ("Use(Math.DivRem(1, order.Quantity).Quotient / Zero());", None),
        ("Use(order.Lines.ElementAt(4) + order.Lines[5]);", None),
        ("var items = Unseen.Items(none); foreach (var item in items) { items = null; }", None),
        ("order.Next = new(); using (new Unseen.Resource(none)) { order.Next = order.Next.Next; }", None),
        ("using (new Unseen.Resource(none)) { Use(First().Quantity); }", None),
        ("Use((await Task.FromException<Order>(new NullReferenceException())).Quantity);", None),
        ("throw new NullReferenceException(First().Quantity.ToString());", None),
        ("Use((order.Next ?? throw new NullReferenceException()).Quantity + Second().Quantity);", None),
        ("var grid = new int[1, 1]; int[] all = []; Use(grid[0, order.Quantity + 1] + all[0]);", None),
        ("int[] all = []; Use(all[Zero()]);", None));

    [Fact]
    public void A_call_counts_against_a_part_only_if_it_could_have_changed_it() => Explains(
        ("Use(order.Next.Quantity + Search([]).Quantity);", "order.Next was null"),
        ("order.Next = new(); order.Next.Add(Search([]).Quantity);", "Search([]) was null"),
        ("IStore store = new Store(); Use(order.Next.Quantity + store.Find(1).Quantity);", "order.Next was null"),
        ("var loose = new Loose(); loose.Cached.Add(Touch(loose).Quantity);", "loose.Cached or Touch(loose) was null"),
        ("order.Next = new(); Use(order.Next.Quantity + Unseen.Spoil(order));", None),
        ("order.Next = new(); Use(order.Next.Quantity + (Clear(order) is null ? 1 : 0) + Unseen.NextOf(none).Quantity);", None),
        ("IEnumerable<Order> all = new List<Order>(); Use(all.FirstOrDefault().Next);", "all.FirstOrDefault() was null"),
        ("IEnumerable<Order> all = new Order[0]; Use(all.FirstOrDefault().Next);", "all.FirstOrDefault() was null"),
        ("var all = new[] { order }.AsQueryable(); Use(all.FirstOrDefault(each => each.Quantity > 0).Next);", "all.FirstOrDefault(each => each.Quantity > 0) was null"),
        ("var all = Unseen.Items(none); Use(all.Sum() + Second().Quantity);", None),
        ("Dictionary<int, Order> all = []; Use(all.GetValueOrDefault(1).Next);", "all.GetValueOrDefault(1) was null"),
        ("Use(Environment.GetEnvironmentVariable(\"not set\").Length);", "Environment.GetEnvironmentVariable(\"not set\") was null"),
        ("var loose = new Loose { Shared = order }; Use(loose.Shared.Quantity + Second().Quantity);", "loose.Shared or Second() was null"));

    [Fact]
    public void Loops_overrides_operators_and_comparers_are_followed_as_they_ran() => Explains(
        ("order.Next = new(); for (var node = order; ; node = node.Next) Use(node.Quantity + order.Quantity);", "node was null"),
        ("int[] all = [1, 2]; for (var i = 0; i <= all.Length; i++) Use(all[i]);", "all[i]: index 2, length 2"),
        ("var left = 2; do { left--; } while (6 / left > 0);", "left was 0"),
        ("foreach (int each in new object[] { 1, null }) Use(First().Quantity);", None),
        ("object first = 1; foreach (string each in new object[] { \"\", 2 }) Use((IComparable<int>)first);", None),
        ("foreach (var (name, _) in new Customer[] { new(\"\", null), null }) Use(First().Quantity);", None),
        ("var node = order; using (IDisposable held = new Unseen.Resource(none)) { node = node.Next; }", None),
        ("Order quiet = new Quiet { Spare = order }; Use(quiet.Spare.Quantity + none.Quantity);", "quiet.Spare or none was null"),
        ("order.Spare = order; Use(order.Spare.Quantity + order.Spare.Next.Quantity);", "order.Spare.Next was null"),
        ("Use(order.Spare.Spare.Quantity);", "order.Spare was null"),
        ("Odd odd = null; Use(odd != null ? odd.Size : order.Quantity);", "odd was null"),
        ("var odd = new Odd(); Use((odd + odd).Size);", "odd + odd was null"),
        ("var odd = new Odd(); Use(1 / odd + 1 / order.Quantity);", "right.Size was 0"),
        ("Dictionary<string, int> all = new(new Picky()) { [\"a\"] = 1 }; Use(all[\"b\"]);", "all[\"b\"]: no key \"b\""),
        ("Dictionary<string, int> all = new(new Picky()) { [\"a\"] = 1 }; Use(all[\"bad\"]);", None),
        ("object first = Colour.Red, second = \"\"; Use((int?)first + (int)second);", "first was of type Colour"),
        ("static int Read() { ref var count = ref Unsafe.NullRef<int>(); return count + First().Quantity; } Read();", None),
        ("var failure = Task.Run(() => none.Quantity); Use(First().Quantity + await failure);", "none was null"),
        ("Exception kept = new NullReferenceException(); if (First().Quantity == 0) throw kept;", None),
        ("try { none.Add(1); } catch (NullReferenceException) { } Use(order.Next.Next);", "order.Next was null"),
        ("Use(order.Next.Quantity > 0 ? 1 : throw new NullReferenceException());", "order.Next was null"),
        ("Use(First().Quantity > 0 ? 1 : throw null);", None),
        ("dynamic loose = order; Use(First().Quantity + loose.Add(1) / loose.Reads);", None));

    [Fact]
    public void No_comparer_is_run_again() => Sandbox.Prints($$"""
        using System.Runtime.CompilerServices;
        var picky = new Picky();
        try { Read(new(picky) { ["a"] = 1 }); } catch (KeyNotFoundException e) { Print($"{e.Explain()} {picky.Calls}"); }
        [CaptureLocals] static int Read(Dictionary<string, int> all) => all["b"];
        {{Types}}
        """, "all[\"b\"]: no key \"b\" 2");

    [Fact]
    public void A_key_is_shown_as_it_was_and_a_secret_is_not() => Explains(
        ("Dictionary<Tag, int> all = []; var tag = new Tag(); try { Use(all[tag]); } finally { tag.Text = \"after\"; }", "all[tag]: no key Tag { Text = \"before\" }"),
        ("Dictionary<string, int> all = []; var apiKey = \"k-1\"; Use(all[apiKey]);", "all[apiKey]: no key [redacted]"),
        ("Dictionary<string, int> all = []; var mail = new MailSettings(); Use(all[mail.Key]);", "all[mail.Key]: no key [redacted]"),
        ("Dictionary<string, int> all = []; var mail = new MailSettings(); Use(all[mail.Pin]);", "all[mail.Pin]: no key [redacted]"),
        ("var password = \"abc\"; Use(password[9]);", "password[9]: index 9, length [redacted]"));

    [Fact]
    public void No_getter_is_run_again() => Sandbox.Prints($$"""
        using System.Runtime.CompilerServices;
        var order = new Order();
        try { Read(order); } catch (NullReferenceException e) { Print($"{e.Explain()} {order.Reads}"); }
        [CaptureLocals] static int Read(Order order) => order.Counted.Quantity;
        [CaptureLocals] partial class Order;
        {{Types}}
        """, "order.Counted was null 1");

    [Fact]
    public void A_variable_that_a_magic_call_set_is_not_blamed_for_what_came_before() => Sandbox.Prints("""
        try { Read("text"); } catch (NullReferenceException e) { Print(e.Explain() ?? "no answer"); }
        [CaptureLocals] static int Read(string? name) => name!.Length + Put<string?>("name", null)!.Length;
        """, "name or Put<string?>(\"name\", null) was null");

    [Fact]
    public void Without_source_text_there_is_no_answer() => Assert.Equal(["True 1"], new Sandbox("""
        try { Length(null!); } catch (NullReferenceException e) { Print($"{e.Explain() is null} {e.GetFrames().Count(f => f.Site.Member == "Length")}"); }
        static int Length(string text) => text.Length;
        """, new RewriteOptions(CaptureLocals: true) { EmbedSource = false }).Run());

    /// <summary>Full optimization lets the JIT inline at once, but does not reach the body of an async method.</summary>
    private static void Explains(params (string Body, string Cause)[] cases)
    {
        var methods = cases.Select((each, i) => each.Body.Contains("await ")
            ? $"static async Task Case{i}(Order order, Order none) {{\n{each.Body}\n}}"
            : $"[MethodImpl(MethodImplOptions.AggressiveOptimization)] static Task Case{i}(Order order, Order none) {{\n{each.Body}\nreturn Task.CompletedTask; }}");
        var program = $$"""
            #nullable disable
            using System.Runtime.CompilerServices;
            using static Work;
            foreach (var run in new Func<Order, Order, Task>[] { {{string.Join(", ", cases.Select((_, i) => $"Case{i}"))}} })
            {
                try { await run(new Order(), null); Print("nothing was thrown"); } catch (Exception e) { Print(e.Explain()); }
            }
            {{string.Join('\n', methods)}}
            {{Types}}
            """;
        var wrong = new List<string>();
        foreach (var optimize in new[] { true, false })
        {
            var answers = new Sandbox(program, new RewriteOptions(CaptureLocals: true), optimize).Run();
            wrong.AddRange(cases.Zip(answers)
                .Where(pair => pair.Second != (pair.First.Cause ?? ""))
                .Select(pair => $"{(optimize ? "Release" : "Debug")}: {pair.First.Body} gave '{pair.Second}', not '{pair.First.Cause}'"));
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }
}
