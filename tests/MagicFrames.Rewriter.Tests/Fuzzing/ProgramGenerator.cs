namespace MagicFrames.Rewriter.Tests;

/// <summary>
/// Writes random methods that always compile and always end. Each throw carries the values of the variables that the
/// generator knows to be there, which is the oracle for what a capture or a frame must hold.
/// </summary>
/// <param name="seed">The same seed gives the same program.</param>
/// <param name="withMagic">Whether some assignments are made by name. Without it they are plain C# that does the same.</param>
internal sealed class ProgramGenerator(int seed, bool withMagic = false)
{
    private const string Runtime = """
        sealed class Boom(string expected) : Exception(expected);
        sealed class Resource(int id) : IDisposable, IAsyncDisposable
        {
            public void Dispose() => Print($"dispose {id}");
            public async ValueTask DisposeAsync() { await Task.Yield(); Dispose(); }
        }
        struct Tally { public int Count; public int Add() => ++Count; public override string ToString() => $"{Count}"; }
        static class Counting
        {
            extension(ref int n) { public int Next => ++n; }
        }
        partial class Program
        {
            static int ticks;
            [CaptureLocals(false)] static void SetThenTick(string name, string expected, Frame caller = default) { caller.Set(name, 5); Tick(expected); }
            static int Tick(string expected) => ++ticks % 11 == 0 ? throw new Boom(expected) : ticks % 5;
            static bool Out(int n, out int result) => (result = n) % 2 == 0;
            static int Bump(ref int n) => n++;
            static bool Seen(Exception e) { Print($"filter {e.Message}"); return ticks % 2 == 0; }
            static IEnumerable<int> Source() { try { yield return 1; yield return ++ticks % 4 == 0 ? throw new TimeoutException("source") : 2; } finally { Print("source end"); } }
            static int Site(string expected, Frame caller = default, Activation run = default) { if (caller.IsAvailable) Compare(expected, caller); return 1; }
            static void Caught(Exception e)
            {
                Print($"caught {e.Message}");
                if (e is Boom && e.GetFrames() is [{ Site.Member: "Tick" }, var thrower, ..]) Compare(e.Message, thrower);
            }
            static void Compare(string expected, Frame frame)
            {
                var actual = Describe(frame).Split(' ');
                if (expected.Split(' ', StringSplitOptions.RemoveEmptyEntries).Except(actual).Any()) Print($"WRONG at {frame.Site}: {expected} / {Describe(frame)}");
            }
        }
        """;

    private readonly Random random = new(seed);
    private int names;

    /// <param name="methods">How many methods to write.</param>
    /// <param name="attributes">What to put on each.</param>
    public string Program(int methods, string attributes)
    {
        List<string> calls = [], declarations = [];
        for (var i = 0; i < methods; i++)
        {
            var context = new Context(["p", "q"], ["p", "q"], IsAsync: i % 2 == 1, CanYield: i % 4 >= 2);
            var (type, call) = (context.IsAsync, context.CanYield) switch
            {
                (false, false) => ("int", $"Print(M{i}(1, 2));"),
                (true, false) => ("async Task<int>", $"Print(await M{i}(1, 2));"),
                (false, true) => ("IEnumerable<int>", $"foreach (var item in M{i}(1, 2).Take(4)) Print(item);"),
                _ => ("async IAsyncEnumerable<int>", $"await foreach (var item in M{i}(1, 2)) Print(item);"),
            };
            calls.Add($"for (var i = 0; i < 3; i++) try {{ {call} }} catch (Exception e) {{ Caught(e); }}");
            declarations.Add($"{attributes} static {type} M{i}(int p, int q) {{\n{Statements(context, 3)}\n{(context.CanYield ? "yield return p;" : "return p + q;")} }}");
        }

        return $"using var quiet = Inspect.Output.Let(System.IO.TextWriter.Null);\n{string.Join('\n', calls)}\n" +
            $"partial class Program {{\n{string.Join('\n', declarations)}\n}}\n{Runtime}";
    }

    private static string Expected(Context c) => $"$\"{string.Concat(c.Readable.Select(name => $"{name}={{{name}}} "))}\"";

    private string Name() => $"v{names++}";

    private string Pick(IReadOnlyList<string> items) => items[random.Next(items.Count)];

    private string Value(Context c) => random.Next(7) switch
    {
        0 => $"{random.Next(9)}",
        1 => $"({Pick(c.Readable)} + {Pick(c.Readable)}) % 7",
        2 or 3 => $"Tick({Expected(c)})",
        4 => $"Site({Expected(c)})",
        5 when c.IsAsync => $"await Task.FromResult({Pick(c.Readable)})",
        _ => Pick(c.Readable),
    };

    private string Statements(Context c, int depth) => Statements(c, depth, random.Next(2, 5));

    private string Statements(Context c, int depth, int count)
    {
        if (count == 0)
        {
            return $"Print({Expected(c)});";
        }

        var (v, w) = (Name(), Name());
        var (statement, after) = random.Next(depth == 0 ? -2 : -4, depth == 0 ? 8 : 24) switch
        {
            < 0 => (HiddenWrite(c, Pick(c.Writable), v), c),
            0 => ($"var {v} = {Value(c)};", c.With(v)),
            1 => ($"int {v}, {w} = {Value(c)}; {v} = {w};", c.With(w).With(v)),
            2 => ($"{Pick(c.Writable)} += {Value(c)};", c),
            3 => ($"Out({Value(c)}, out var {v});", c.With(v)),
            4 => ($"var ({v}, {w}) = ({Value(c)}, {Pick(c.Writable)}++);", c.With(v).With(w)),
            5 => ($"Print(Bump(ref {Pick(c.Writable)}));", c),
            6 when c.CanYield => ($"yield return {Value(c)};", c),
            6 or 7 => (c.InLoop ? $"if ({Value(c)} == 1) {Pick(["break", "continue"])};" : $"var {v} = new Tally(); {v}.Add(); Print({v}.Add() + {Value(c)});", c),
            8 => ($"using var {v} = new Resource({Value(c)});", c),
            _ => (Compound(c, depth - 1, v, w), c),
        };
        return $"{statement}\n{Statements(after, depth, count - 1)}";
    }

    /// <summary>A write that does not show as an assignment to the variable.</summary>
    private string HiddenWrite(Context c, string target, string v)
    {
        var (magic, plain) = random.Next(7) switch
        {
            0 => ($"Put(\"{target}\", 6);", $"{target} = 6;"),
            1 => ($"Magic.Call((ref int {target}) => {{ {target} += 2; }});", $"{target} += 2;"),
            2 => ($"Delegate {v} = (ref int {target}) => {{ {target} += 3; }}; Magic.Call({v}); Magic.Call({v});", $"{target} += 6;"),
            3 => ($"var {v} = new Hooks(); {v}.On(\"e\", (int {target}) => ({target}: {target} + 1, spare: 0)); {v}.Run(\"e\");", $"{target}++;"),
            4 => ($"Magic.Unpack(new Dictionary<string, object> {{ [\"{target}\"] = 8 }});", $"{target} = 8;"),
            5 => ($"SetThenTick(\"{target}\", {Expected(c).Replace($"{{{target}}}", "5")});", $"{target} = 5; Tick({Expected(c)});"),
            _ => ($"Print({target}.Next);", $"Print(++{target});"),
        };
        return withMagic ? magic : plain;
    }

    private string Compound(Context c, int depth, string v, string w)
    {
        string Block(Context inner) => $"{{\n{Statements(inner, depth)}\n}}";
        var (loop, sealedOff) = (c with { InLoop = true }, c with { InLoop = false, CanYield = false });
        var plain = sealedOff with { IsAsync = false };
        return random.Next(16) switch
        {
            0 => $"if ({Value(c)} > 1) {Block(c)} else if (Out({Value(c)}, out var {v})) {Block(c.With(v))} else {Block(c.With(v))}",
            1 => $"for (var {v} = 0; {v} < 2 && {Value(c)} < 99; {v}++) {Block(loop.Reading(v))}",
            2 => $"var {v} = 0; while ({v}++ < 2) {Block(loop.Reading(v))}",
            3 => $"var {v} = 0; do {Block(loop.Reading(v))} while (++{v} < 2);",
            4 => $"foreach (var {v} in {Pick(["Source()", "new[] { 3, 4 }", "new List<int> { 5 }"])}) {Block(loop.Reading(v))}",
            5 => $"switch ({Value(c)}) {{ case 0: var {v} = 1; Print({v}); goto case 1; case 1: {Block(c with { InLoop = false })} break; " +
                $"case > 2 and var {w}: {Block(c.Reading(w) with { InLoop = false })} break; }}",
            6 => $"if ((object)({Value(c)}) is int {v}) {Block(c.Reading(v))}",
            7 => $"try {Block(c with { CanYield = false })} catch (Boom {v}) when (Seen({v})) {{ Caught({v}); {Pick(["", "throw;"])} }}",
            8 => $"try {Block(c)} finally {Block(sealedOff with { InFinally = true })}",
            9 => $"{(c.IsAsync ? "await " : "")}using (new Resource({Value(c)})) {Block(c)}",
            10 => $"lock (Lines) {Block(plain)}",
            11 => $"var {v} = 0; {w}: {Block(c.Reading(v))} if (++{v} < 2) goto {w};",
            12 => $"Action<int> {v} = {w} => {Block(plain.With(w))}; {v}({Value(c)});",
            13 => $"{v}({Value(c)}); void {v}(int {w}) {Block(plain.With(w))}",
            14 => $"{{ ref var {v} = ref (new int[1])[0]; {v} += {Value(plain)}; Print({v}); }}",
            _ => $"{{ Span<int> {v} = {(c.InFinally ? "new" : "stackalloc")} int[2]; {v}[1] = {Value(plain)}; foreach (var {w} in {v}) Print({w}); }}",
        };
    }

    private sealed record Context(string[] Readable, string[] Writable, bool IsAsync, bool CanYield, bool InLoop = false, bool InFinally = false)
    {
        public Context Reading(string name) => this with { Readable = [.. Readable, name] };

        public Context With(string name) => Reading(name) with { Writable = [.. Writable, name] };
    }
}
