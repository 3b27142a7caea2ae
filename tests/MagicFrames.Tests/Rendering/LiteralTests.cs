using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace MagicFrames.Tests.Rendering;

public class LiteralTests
{
    [Fact]
    public void Scalars_read_as_in_source()
    {
        Shows("null", null);
        Shows("true", true);
        Shows(@"'\''", '\'');
        Shows("\"a\\\"b\\\\ é😀\"", "a\"b\\ é😀");
        Shows("[1.5, 0.1, NaN, 2.50, -3L]", new object[] { 1.5, 0.1f, double.NaN, 2.50m, -3L });
        Shows("DayOfWeek.Friday", DayOfWeek.Friday);
        Shows("FileShare.Read | FileShare.Delete", FileShare.Read | FileShare.Delete);
        Shows("(DayOfWeek)-9", (DayOfWeek)(-9));
        Shows("2024-02-03T04:05:06Z", new DateTime(2024, 2, 3, 4, 5, 6, DateTimeKind.Utc));
        Shows("00:01:30", TimeSpan.FromSeconds(90));
        Shows("100000000000000000000", BigInteger.Pow(10, 20));
        Shows("\"built\"", new StringBuilder("built"));
        Shows("Uri(\"https://example.test/a?b=1\")", new Uri("https://example.test/a?b=1"));
        Shows("typeof(List<int?>)", typeof(List<int?>));
        Shows("MemoryStream", new MemoryStream());
        Shows("(no frame)", default(Frame));
    }

    [Fact]
    public void A_boxed_number_does_not_pass_for_an_int()
    {
        Shows("3L", 3L);
        Shows("[3, 3L, 3U, 3UL, (short)3, (byte)3, 3.0, 3f, 3m]", new object[] { 3, 3L, 3U, 3UL, (short)3, (byte)3, 3.0, 3f, 3m });
        Shows("{ boxed = 3L, plain = 3, optional = 3 }", new { boxed = (object)3L, plain = 3L, optional = (long?)3 });
        Shows("{ [1] = 2L }", new Dictionary<long, object> { [1] = 2L });
        Shows("([1], [1], (1, 2L), Lazy<long>(1))", (new Dictionary<long, object> { [1] = 2 }.Keys, new long[] { 1 }.AsMemory(), (1L, (object)2L), new Lazy<long>(1L)));
    }

    [Fact]
    public void Bytes_are_hexadecimal()
    {
        byte[] bytes = [0xCA, 0x0E];
        Assert.All(new object[] { bytes, bytes.ToList(), bytes.AsMemory(), new ArraySegment<byte>(bytes), bytes.ToImmutableArray() }, value => Shows("[0xCA, 0x0E]", value));
        Shows("{ age = 14 }", new { age = bytes[1] });
    }

    [Fact]
    public void The_culture_makes_no_difference()
    {
        var (before, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign, odd.DateTimeFormat.TimeSeparator) = (",", "~", ".");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Shows("(-1.5, -2, -2.5, 04:05:00, (DayOfWeek)-1)", (-1.5, -2, -2.5m, new TimeOnly(4, 5), (DayOfWeek)(-1)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Characters_that_could_forge_or_disguise_a_line_are_escaped() =>
        Shows(@"""\r\n\t\0\u001b\u0085\u2028\u2029\u202e\u200b\ud800\U000e0041""", "\r\n\t\0\e\u0085\u2028\u2029\u202e\u200b\ud800\U000e0041");

    [Fact]
    public void Every_kind_of_list_shows_its_items()
    {
        int[] items = [1, 2];
        IEnumerable<int> expression = [1, 2];
        var inline = default(Pair<int>);
        (inline[0], inline[1]) = (1, 2);
        object[] lists =
        [
            items, expression, inline, items.ToList(), items.ToHashSet(), new SortedSet<int>(items), new Queue<int>(items), new Stack<int>([2, 1]),
            new LinkedList<int>(items), new ConcurrentQueue<int>(items), new ConcurrentStack<int>([2, 1]), new ConcurrentBag<int>([2, 1]),
            new BlockingCollection<int>(new ConcurrentQueue<int>(items)), items.ToImmutableArray(), items.ToImmutableList(), items.ToImmutableHashSet(),
            items.ToImmutableSortedSet(), ImmutableQueue.Create(items), ImmutableStack.Create(2, 1), items.ToFrozenSet(), new ArrayList(items),
            items.AsReadOnly(), new ObservableCollection<int>(items), new ReadOnlyObservableCollection<int>([1, 2]), items.ToHashSet().AsReadOnly(),
            new ArraySegment<int>([0, 1, 2, 3], 1, 2), new Memory<int>([0, 1, 2, 3], 1, 2), new ReadOnlyMemory<int>(items),
            items.ToDictionary(item => item).Keys, items.ToDictionary(item => item).AsReadOnly().Values, items.ToLookup(_ => 0)[0],
            new SortedList<int, int> { [1] = 1, [2] = 2 }.Keys, items.ToImmutableList().ToBuilder(),
        ];
        Assert.All(lists, list => Shows("[1, 2]", list));
    }

    [Fact]
    public void Every_kind_of_dictionary_shows_its_pairs()
    {
        var pairs = new Dictionary<string, int> { ["a"] = 1 };
        object[] dictionaries =
        [
            pairs, pairs.AsReadOnly(), new SortedDictionary<string, int>(pairs), new SortedList<string, int>(pairs), new OrderedDictionary<string, int>(pairs),
            new ConcurrentDictionary<string, int>(pairs), pairs.ToImmutableDictionary(), pairs.ToImmutableSortedDictionary(), pairs.ToFrozenDictionary(),
            new Hashtable(pairs), new SortedList(pairs), new System.Collections.Specialized.OrderedDictionary { ["a"] = 1 },
        ];
        Assert.All(dictionaries, dictionary => Shows("{ [\"a\"] = 1 }", dictionary));
    }

    [Fact]
    public void Odd_collections_keep_their_shape()
    {
        Shows("[[1, 2], [3, 4]]", new[,] { { 1, 2 }, { 3, 4 } });
        Shows("[0, 0]", Array.CreateInstance(typeof(int), [2], [5]));
        Shows("([], { }, [], [])", (new List<int>(), new Hashtable(), default(ImmutableArray<int>), default(Memory<int>)));
        Shows("[(\"a\", 1)]", new PriorityQueue<string, int>([("a", 1)]));
        Shows("\"ell\"", "hello".AsMemory(1, 3));
        Shows("[\"a\"] = 1", KeyValuePair.Create("a", 1));
        Shows("(1, 2, 3, 4, 5, 6, 7, 8, 9)", (1, 2, 3, 4, 5, 6, 7, 8, 9));
        Shows("(1, null)", Tuple.Create(1, (string)null));
    }

    [Fact]
    public void Objects_show_their_fields_under_source_names()
    {
        Shows("Dog { Name = \"Rex\", Age = null }", new Dog("Rex", null));
        Shows("Counter { start = 3 }", new Counter(3));
        Shows("{ a = 1, b = { } }", new { a = 1, b = new { } });
    }

    [Fact]
    public unsafe void Pointers_and_buffers_are_shown_but_not_followed()
    {
        var raw = new Raw { Pointer = (int*)0xbad };
        (raw.Bytes[2], raw.Names[1]) = (7, "x");
        Shows("Raw { Pointer = 0xbad, Function = 0x0, Bytes = [0x00, 0x00, 0x07], Names = [null, \"x\"] }", raw);
        Shows("Int32*[]", new int*[1]);
    }

    [Fact]
    public void Delegates_show_their_type_and_method()
    {
        static void Local()
        {
        }

        Shows("Func<string, int> (Parse)", new Func<string, int>(int.Parse));
        Shows("Action (Local)", new Action(Local));
        Shows("Func<int> (lambda)", () => 1);
    }

    [Fact]
    public async Task Holders_show_a_value_that_is_already_there()
    {
        static async Task<int> Later()
        {
            await Task.Yield();
            return 4;
        }

        var (lazy, task) = (new Lazy<int>(() => 3), Later());
        Assert.Equal(7, lazy.Value + await task);
        Shows("Lazy<int>(3)", lazy);
        Shows("Task<int>(4)", task);
        Shows("Task (completed)", Task.CompletedTask);
        Shows("StrongBox<int>(5)", new StrongBox<int>(5));
    }

    private static void Shows(string expected, object value) => Assert.Equal(expected, Inspect.Render(value));

    private record Animal(string Name);

    private sealed record Dog(string Name, int? Age) : Animal(Name);

    private sealed class Counter(int start)
    {
        public int Next() => start++;
    }

    [InlineArray(2)]
    private struct Pair<T>
    {
        private T first;
    }

    private unsafe struct Raw()
    {
        public int* Pointer;
        public delegate*<void> Function = null;
        public fixed byte Bytes[3];
        public Pair<string> Names;
    }
}
