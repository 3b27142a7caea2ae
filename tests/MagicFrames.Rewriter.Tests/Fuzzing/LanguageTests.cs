using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

/// <summary>Corners of C# that the random programs do not reach. Each prints the same however it is instrumented.</summary>
public class LanguageTests
{
    private static readonly Dictionary<string, string> Programs = new()
    {
        ["assignment through ?. and patterns"] = """
            Dictionary<int, string>? map = new() { [1] = "one" };
            if (map?.TryGetValue(1, out var text) == true) Print(text);
            if (map?.TryGetValue(2, out var other) is not true) Print("none"); else Print(other);
            while (!(map?.Remove(1, out var removed) ?? false)) Print("never");
            var holder = new { Map = map, Size = map?.Keys.Count, map?.Count };
            Print(holder.Map?.Count + holder.Size + holder.Count + map?.Keys?.ToArray()[..0].Length);
            int[] numbers = [1, 2, 3];
            if (numbers.ToList() is [var first, .., > 2 and var last]) Print(first + last + numbers.ToList()[^1]);
            var box = new System.Text.StringBuilder();
            box?.Length = Math.Abs(2);
            Print(box?.Length);
            """,
        ["interfaces with static members, and generic math"] = """
            IShape shape = new Square();
            Print(Describe2(shape) + Sum(1, 2) + Ignore<Span<int>>(default));
            static string Describe2(IShape shape) { var copy = shape; Print(copy.ToString()); return copy.Self().ToString()!; }
            static T Sum<T>(T a, T b) where T : System.Numerics.INumber<T> { var sum = T.Abs(a) + b; return sum + T.One; }
            static int Ignore<T>(T value) where T : allows ref struct => Math.Abs(1);
            interface IShape { static abstract int Sides { get; } IShape Self() => this; }
            class Square : IShape { public static int Sides => 4; }
            """,
        ["references, spans and pointers"] = """
            var cells = new[] { 1, 2 };
            ref var cell = ref At(cells, 0);
            cell = ref Pick(true, ref At(cells, 1), ref cell);
            cell++;
            scoped Span<int> span = stackalloc int[] { 3, 4 };
            foreach (ref var item in span.Slice(0)) item += Math.Abs(1);
            Print(Total(span) + Total(5, 6) + cells[1] + Read(in cell));
            unsafe { fixed (int* p = &At(cells, 0)) { delegate*<int, int> abs = &Math.Abs; Print(abs(*Same(p))); } }
            var buffer = new Buffer(); buffer[1] = Math.Abs(7); foreach (var n in buffer) Print(n);
            static ref int At(int[] cells, int i) => ref cells[i];
            static ref int Pick(bool first, ref int a, ref int b) => ref first ? ref a : ref b;
            static int Total(params ReadOnlySpan<int> items) => items.ToArray().Sum();
            static int Read(ref readonly int value) => Math.Abs(value);
            static unsafe int* Same(int* p) => p;
            [System.Runtime.CompilerServices.InlineArray(2)] struct Buffer { int first; }
            """,
        ["members of every kind"] = """
            var thing = new Thing(2) { Name = " a " };
            thing.Changed += () => Print("changed");
            thing += 1;
            Print($"{thing.Name}|{(int)thing}|{thing.Twice}|{thing with { Name = "b" } is { Name.Length: 1 }}|{new Size(3).Area}|{((IComparable)thing).CompareTo(null)}");
            record Thing(int Id) : IComparable
            {
                static Thing() => Print("type");
                int count = Math.Abs(Id);
                public required string Name { get => field.Trim(); init => field = value.ToUpperInvariant(); }
                public event Action Changed { add => value(); remove { } }
                public void operator +=(int more) => count += Math.Abs(more);
                public static explicit operator int(Thing thing) => Math.Abs(thing.count);
                int IComparable.CompareTo(object? other) => Math.Sign(count);
                ~Thing() => GC.KeepAlive(Name);
            }
            readonly struct Size(int side) { public int Area => Math.Abs(side) * side; }
            static class Extensions { extension<T>(T value) where T : Thing { public int Twice => value.Id * Math.Abs(2); } }
            """,
        ["target typing and conversions"] = """
            dynamic loose = Math.Abs(-1);
            List<Func<int, int>> functions = [Math.Abs, n => n + (int)loose, delegate { return Math.Abs(2); }];
            Print(functions.Sum(function => function(-3)) + Math.Abs(loose));
            FormattableString format = Keep<FormattableString>($"{functions.Count}");
            byte small = Keep<byte>(1), other;
            int[] listed = { small, other = 2 };
            Array.Resize(ref listed, 3);
            (string name, int? size) pair = (Keep("n"), null);
            var wrapped = new Wrapper { Format = $"{other}", Items = { default, new() }, Run = Console.Out.Flush };
            Print($"{format.ArgumentCount} {listed.Length} {pair.name} {wrapped.Format!.ArgumentCount} {checked((short)Keep(4))} {Keep(functions).Count switch { > 1 => "many", _ => throw new() }}");
            Print(string.Join(",", from n in listed join m in listed on n equals m into same let c = same.Count() orderby c group n by c into g select g.Key));
            static T Keep<T>(T value) => value;
            class Wrapper { public FormattableString? Format; public List<System.Drawing.Point> Items { get; } = []; public Action? Run; }
            """,
        ["variables that a yield or a pattern declares for later code"] = """
            using var output = Inspect.Output.Let(System.IO.TextWriter.Null);
            Print(string.Join(",", Items(new { N = 5 })));
            [Traced]
            static IEnumerable<object> Items<T>(T thing)
            {
                using IDisposable resource = new System.IO.MemoryStream();
                yield return int.TryParse("4", out var n) ? 1 : 0;
                yield return new { n } is var boxed;
                yield return n + boxed.n;
                if (thing?.ToString() is not { Length: var length } text) text = "none"; else yield return length;
                yield return text;
            }
            """,
        ["no spaces"] = """
            for(var i=0;i<2;i++){Print(i);}Print(2);foreach(var k in new[]{3})Print(k);Print(4);{var n=Math.Abs(5);Print(n);}Print(6);
            await(args.Length>0?Task.Yield():Task.Yield());Print(await(Task.FromResult(7)).ConfigureAwait(false));Print(Get());
            static string Get(){if(Math.Abs(1)is var one){}return(one+7).ToString();}
            """,
        ["iterators over odd collections"] = """
            Print(string.Join(",", Items(new System.Collections.ArrayList { 1, 2 }, "ab").Cast<object>()));
            static System.Collections.IEnumerable Items(System.Collections.ArrayList list, string text)
            {
                const int Limit = 1;
                foreach (int n in list) yield return n;
                foreach (var item in list.Cast<int>().Select(n => new { n })) yield return item.n;
                foreach (var letter in text.ToUpperInvariant()) yield return letter;
                lock (Lock()) yield return Limit;
                for (var (i, j) = (0, Math.Abs(2)); i < j; i++, j = Math.Abs(j)) if (i == 0) yield return i; else if (int.TryParse("5", out var parsed)) yield return parsed;
                switch (text.Length, Limit) { case (2, _) when text.Trim() is var trimmed: yield return trimmed; break; }
                object Lock() => list.SyncRoot;
            }
            """,
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Instrumented_code_prints_what_the_original_does(string name)
    {
        var expected = Sandbox.Run(Sandbox.Compilation(Programs[name]));

        Assert.NotEmpty(expected);
        Assert.Equal(expected, new Sandbox(Programs[name], new RewriteOptions(CaptureLocals: true)).Run());
        Assert.Equal(expected, new Sandbox("[assembly: Inspectable]\n" + Programs[name], new RewriteOptions(CaptureLocals: true)).Run());
    }
}
