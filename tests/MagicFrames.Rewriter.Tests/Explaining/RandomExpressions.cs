namespace MagicFrames.Rewriter.Tests.Explaining;

/// <summary>
/// Makes random expressions that often fail. Each comes with a twin that does the same through helpers, which check
/// every operation themselves and throw the true cause.
/// </summary>
internal sealed class RandomExpressions(int seed)
{
    /// <summary>The types that the expressions use, and the twins' helpers.</summary>
    public const string Support = """
        class Truth(string cause) : Exception(cause);

        class Node
        {
            public Node Link;
            public Node Next { get; set; }
            public Node Fixed { get; init; }
            public virtual Node Virtual { get; set; }
            public Node Computed => Count > 0 ? Link : Next;
            public Node Lazy => Next ??= this;
            public int Count { get; set; }
            public int? Maybe { get; set; }
            public object Boxed;
            public string Name;
            public int[] Numbers;
            public List<Node> Items;
            public Dictionary<int, Node> Map;

            public Node Pick(int which) => which > 0 ? Next : Link;

            public static Node Make(Random random, int depth)
            {
                if (depth == 0 || random.Next(7) == 0) return null;
                Node Child() => Make(random, depth - 1);
                T Mostly<T>(T value) => random.Next(8) == 0 ? default : value;
                var node = random.Next(6) == 0 ? new Proxy { Fixed = Child() } : new Node { Fixed = Child() };
                (node.Link, node.Next, node.Virtual) = (Child() ?? Mostly(node), Child() ?? Mostly(node), node.Fixed);
                (node.Count, node.Maybe, node.Name) = (random.Next(3), Mostly<int?>(random.Next(3)), Mostly("ab"));
                node.Boxed = new object[] { 1, 2, 3L, null, node, node }[random.Next(6)];
                node.Numbers = Mostly(new[] { 1, 0, 2 }[..random.Next(1, 4)]);
                node.Items = Mostly(new List<Node> { node.Link, node.Next });
                node.Map = Mostly(new Dictionary<int, Node> { [0] = node.Next, [1] = node });
                return node;
            }
        }

        class Proxy : Node
        {
            public override Node Virtual { get => Link; set { } }
        }

        static class Calls
        {
            public static Node Same(Node node) => node;
            public static bool IsBig(Node node) => node?.Count > 1;
            public static Node Inside(Node inner) => inner.Link;

            public static Node Clear(Node node)
            {
                if (node is null) return null;
                (node.Next, node.Count, node.Maybe, node.Boxed) = (null, 0, null, "text");
                node.Items?.Clear();
                node.Map?.Remove(1);
                return node.Link;
            }

            public static Node Mend(Node node)
            {
                if (node is null) return null;
                var before = node.Next;
                (node.Next, node.Link, node.Count, node.Maybe, node.Boxed) = (node, node, 1, 1, 1);
                node.Items = [node, node, node];
                return before;
            }
        }

        [CaptureLocals(false)]
        static class Unseen
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static Node Follow(Node node) => node.Next;
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static int Share(int parts) => 6 / parts;
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static int Nth(int index) => "ab"[index] - 'a';
        }

        [CaptureLocals(false)]
        static class Twin
        {
            public static T There<T>(T value, string text) => value ?? throw new Truth($"{text} was null");
            public static Node Pick(Node node, int which, string text) => There(node, text).Pick(which);
            public static Node LinkOfNext(Node node, string text) => node is null ? null : There(node.Next, text).Link;
            public static Node Follow(Node node) => node is null ? throw new Truth("") : node.Next;
            public static int Share(int parts) => parts == 0 ? throw new Truth("") : 6 / parts;
            public static int Nth(int index) => index is 0 or 1 ? index : throw new Truth("");
            public static int Divisor(int value, string text) => value == 0 ? throw new Truth($"{text} was 0") : value;

            public static T At<T>(IList<T> items, int index, string owner, string text) =>
                index >= 0 & index < There(items, owner).Count ? items[index] : throw new Truth($"{text}: index {index}, length {items.Count}");

            public static Node Find(Dictionary<int, Node> map, int key, string owner, string text) =>
                There(map, owner).TryGetValue(key, out var found) ? found : throw new Truth($"{text}: no key {key}");

            public static T Cast<T>(object value, string text) => value switch
            {
                T fits => fits,
                null => typeof(T).IsValueType ? throw new Truth($"{text} was null") : default,
                _ => throw new Truth($"{text} was of type {value switch { int => "int", long => "long", string => "string", _ => value.GetType().Name }}"),
            };
        }
        """;

    private readonly Random random = new(seed);

    public Expression Next() => Number(random.Next(2, 5));

    private static Expression Both(string code) => new(code, code);

    private static Expression Member(Expression owner, string name) =>
        new($"{owner.Operand}.{name}", $"There({owner.Twin}, \"{owner.Code}\").{name}");

    private static Expression Call(string method, Expression argument, string twin = null) =>
        new($"{method}({argument.Code})", $"{twin ?? method}({argument.Twin})");

    private static Expression Infix(Expression left, string sign, Expression right) =>
        new($"{left.Operand} {sign} {right.Operand}", $"({left.Twin} {sign} {right.Twin})", NeedsParentheses: true);

    private static Expression Choice(Expression test, Expression first, Expression second) => new(
        $"{test.Operand} ? {first.Operand} : {second.Operand}",
        $"({test.Twin} ? {first.Twin} : {second.Twin})",
        NeedsParentheses: true);

    private static Expression Subscript(string helper, Expression owner, Expression index)
    {
        var code = $"{owner.Operand}[{index.Code}]";
        return new(code, $"{helper}({owner.Twin}, {index.Twin}, \"{owner.Code}\", \"{code}\")");
    }

    private static Expression Cast(string type, Expression value) =>
        new($"({type}){value.Operand}", $"Cast<{type}>({value.Twin}, \"{value.Code}\")", NeedsParentheses: true);

    private string OneOf(params string[] choices) => choices[random.Next(choices.Length)];

    private Expression Node(int depth)
    {
        if (depth <= 0)
        {
            return Both(OneOf("a", "b", "c"));
        }

        var inner = Node(depth - 1 - random.Next(2));
        return random.Next(24) switch
        {
            < 9 => Member(inner, OneOf("Next", "Next", "Link", "Link", "Fixed", "Virtual")),
            9 => Member(inner, OneOf("Computed", "Lazy")),
            10 => new($"{inner.Operand}?.Next", $"({inner.Twin}?.Next)", NeedsParentheses: true),
            11 => new($"{inner.Operand}?.Next.Link", $"LinkOfNext({inner.Twin}, \"{inner.Operand}?.Next\")", NeedsParentheses: true),
            12 => Infix(inner, "??", Node(depth - 1)),
            13 => Choice(Test(depth - 1), inner, Node(depth - 1)),
            14 => Subscript("At", Member(inner, "Items"), Number(depth - 2)),
            15 => Subscript("Find", Member(inner, "Map"), Number(depth - 2)),
            16 => Cast("Node", Member(inner, "Boxed")),
            17 => Infix(Member(inner, "Boxed"), "as", Both("Node")),
            18 => Call(OneOf("Clear", "Mend"), inner),
            19 => Call(OneOf("Clear", "Mend", "Same"), Node(0)),
            20 => random.Next(2) == 0
                ? Call("Unseen.Follow", inner, "Twin.Follow")
                : new($"Inside({inner.Code})", $"There({inner.Twin}, \"inner\").Link"),
            21 => Picked(inner, Number(depth - 1)),
            22 => Infix(Both("c"), "=", inner),
            _ => inner,
        };
    }

    private static Expression Picked(Expression owner, Expression which) =>
        new($"{owner.Operand}.Pick({which.Code})", $"Pick({owner.Twin}, {which.Twin}, \"{owner.Code}\")");

    private Expression Number(int depth)
    {
        if (depth <= 0)
        {
            return Both(OneOf("i", "i", "j", "j", "j++"));
        }

        return random.Next(16) switch
        {
            < 3 => Member(Node(depth - 1), "Count"),
            3 => Member(Member(Node(depth - 1), "Maybe"), "Value"),
            4 => Member(Member(Node(depth - 1), "Name"), "Length"),
            5 => Member(Member(Node(depth - 1), "Items"), "Count"),
            6 => Cast("int", Member(Node(depth - 1), "Boxed")),
            7 => Subscript("At", Member(Node(depth - 1), "Numbers"), Number(depth - 2)),
            8 or 9 => Divided(Number(depth - 1), Number(depth - 1)),
            10 => Choice(Test(depth - 1), Number(depth - 1), Number(depth - 1)),
            11 => Unseen(OneOf("Share", "Nth"), Number(depth - 1)),
            _ => Infix(Number(depth - 1), OneOf("+", "-"), Number(depth - 1)),
        };
    }

    private static Expression Unseen(string method, Expression argument) => Call($"Unseen.{method}", argument, $"Twin.{method}");

    private Expression Divided(Expression dividend, Expression divisor) =>
        Infix(dividend, OneOf("/", "%"), divisor with { Twin = $"Divisor({divisor.Twin}, \"{divisor.Code}\")" });

    private Expression Test(int depth) => random.Next(depth <= 0 ? 3 : 7) switch
    {
        0 => Infix(Node(depth), OneOf("!=", "==", "is", "is not"), Both("null")),
        1 => Infix(Number(depth - 1), OneOf(">", "==", "<=", "is"), Both("1")),
        2 => Call("IsBig", Node(depth - 1)),
        3 or 4 => Guarded(Node(depth - 1)),
        _ => Infix(Test(depth - 1), OneOf("&&", "||"), Test(depth - 1)),
    };

    private Expression Guarded(Expression node) => Infix(
        random.Next(3) == 0 ? Call("IsBig", node) : Infix(node, "!=", Both("null")),
        "&&",
        Infix(Member(node, "Count"), ">", Both("0")));

    /// <param name="Code">As a user would write it.</param>
    /// <param name="Twin">The same through the helpers, fit to be an operand.</param>
    /// <param name="NeedsParentheses">Whether the code must be put in parentheses to be an operand.</param>
    public sealed record Expression(string Code, string Twin, bool NeedsParentheses = false)
    {
        public string Operand => NeedsParentheses ? $"({Code})" : Code;
    }
}
