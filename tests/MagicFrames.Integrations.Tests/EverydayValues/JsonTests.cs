using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace MagicFrames.Integrations.Tests.EverydayValues;

/// <summary>Every way to hold JSON shows the same text for it.</summary>
public class JsonTests
{
    private static readonly Dictionary<string, Func<string, object>> Parsers = new()
    {
        ["element"] = json => JsonElement.Parse(json),
        ["cloned child"] = json => JsonDocument.Parse($"[0, {json}]").RootElement[1].Clone(),
        ["child"] = json => JsonDocument.Parse($"[[0], {json}, 1]").RootElement[1],
        ["document"] = json => JsonDocument.Parse(json),
        ["node"] = json => JsonNode.Parse(json),
        ["opened node"] = json => Opened(JsonNode.Parse(json)),
        ["deserialized node"] = json => Opened(JsonSerializer.Deserialize<JsonNode>(json, Strict)),
        ["Json.NET"] = JToken.Parse,
    };

    private static readonly JsonSerializerOptions Strict = new() { AllowDuplicateProperties = false };

    public static TheoryData<string> Kinds => [.. Parsers.Keys];

    [Fact]
    public void The_manuals_example_holds()
    {
        // begin-snippet: values-json
        var order = JsonElement.Parse("""{ "sku": "mug-7", "sizes": [1, 2], "password": "hunter2" }""");
        Assert.Equal("""{ sku = "mug-7", sizes = [1, 2], password = [redacted] }""", Inspect.Render(order));
        // end-snippet
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Objects_and_arrays_are_shown_by_their_contents(string kind) => Assert.Equal(
        """{ sku = "mug-7", n = -2, price = 1.5, tags = ["é", true, null, [], { }], at = { x = false } }""",
        Render(kind, """{"sku":"mug-7","n":-2,"price":1.5,"tags":["\u00e9",true,null,[],{}],"at":{"x":false}}"""));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Secrets_are_redacted_at_any_depth(string kind)
    {
        const string Json = """
            [{ "pass\u0077ord": "FAKE", "credentials": { "a": "FAKE" } },
             { "value": "FAKE", "name": "Authorization" },
             "Host=db;Password=FAKE"]
            """;
        Assert.Equal(
            """[{ password = [redacted], credentials = [redacted] }, """
                + """{ value = [redacted], name = "Authorization" }, "Host=db;Password=[redacted]"]""",
            Render(kind, Json));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Limits_apply_and_what_is_left_out_is_counted(string kind)
    {
        var brief = new RenderOptions { MaxItems = 2, MaxDepth = 2, MaxStringLength = 3 };
        Assert.Equal("[1, [[...]], ... 2 more]", Render(kind, "[1, [[2]], 3, 4]", brief));
        Assert.Equal("{ a = 1, b = [2], ... 1 more }", Render(kind, """{"a":1,"b":[2],"c":{"d":3}}""", brief));
        Assert.StartsWith("[\"xxx\"...", Render(kind, $"[\"{new string('x', 100_000)}\"]", brief));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_key_cannot_forge_a_line_or_hide_its_secret_word_by_its_length(string kind)
    {
        Assert.Equal("""{ a\nb = "c\nd" }""", Render(kind, """{"a\nb":"c\nd"}"""));
        Assert.DoesNotContain("FAKE", Render(kind, $$"""{"{{new string('x', 50_000)}}Password":"FAKE"}"""));
    }

    [Fact]
    public void Random_documents_are_shown_alike_by_every_kind()
    {
        var random = new Random(13);
        for (var i = 0; i < 300; i++)
        {
            var json = new JsonArray(RandomNode(random, depth: 5)).ToJsonString();
            Assert.Single(Parsers.Keys.Select(kind => Render(kind, json)).Distinct());
        }
    }

    [Fact]
    public void A_lone_value_does_not_look_like_the_string_or_number_that_it_holds()
    {
        var values = JsonSerializer.Deserialize<Dictionary<string, object>>("""{"a":"x","b":7}""");
        Assert.Equal("""{ ["a"] = JsonElement("x"), ["b"] = JsonElement(7) }""", Inspect.Render(values));
        Assert.Equal("JsonElement(null)", Inspect.Render(JsonElement.Parse("null")));
        Assert.Equal("JsonValue(true)", Inspect.Render(JsonNode.Parse("true")));
        Assert.Equal("JsonValue(7)", Inspect.Render(JsonValue.Create(7L)));
        Assert.Equal("""JsonValue("a\n")""", Inspect.Render(JsonSerializer.Deserialize<JsonValue>("\"a\\n\"")));
        Assert.Equal("JValue(7)", Inspect.Render(new JValue(7)));
        Assert.Equal("JProperty { token = [redacted] }", Inspect.Render(new JProperty("token", "FAKE")));
    }

    [Fact]
    public void An_element_with_no_value_says_why()
    {
        var document = JsonDocument.Parse("[1]");
        var element = document.RootElement;
        document.Dispose();
        Assert.Equal("JsonElement (disposed)", Inspect.Render(element));
        Assert.Equal("JsonElement (undefined)", Inspect.Render(default(JsonElement)));
    }

    [Fact]
    public void A_node_that_would_throw_when_opened_is_shown() =>
        Assert.Equal("{ a = 1, a = 2 }", Inspect.Render(JsonNode.Parse("""{"a":1,"a":2}""")));

    [Fact]
    public void An_object_inside_a_node_is_not_serialized()
    {
        var node = new JsonObject { ["spy"] = JsonValue.Create(new Spy()) };
        Assert.Equal("{ spy = Spy { Reads = 0 } }", Inspect.Render(node));
    }

    [Fact]
    public void A_memory_manager_is_not_asked_for_its_bytes()
    {
        using var memory = new CountingMemory("[1]"u8.ToArray());
        using var document = JsonDocument.Parse(memory.Memory);
        var before = memory.Reads;
        Assert.Equal("JsonDocument", Inspect.Render(document));
        Assert.Equal(before, memory.Reads);
    }

    [Fact]
    public void A_class_derived_from_JObject_keeps_its_own_fields() =>
        Assert.Equal("Tagged { a = 1, Tag = 7 }", Inspect.Render(new Tagged { ["a"] = 1 }));

    private static string Render(string kind, string json, RenderOptions options = null) =>
        Inspect.Render(Parsers[kind](json), options ?? new RenderOptions());

    private static JsonNode Opened(JsonNode node)
    {
        var children = node switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
        children.ToList().ForEach(child => Opened(child));
        return node;
    }

    private static JsonNode RandomNode(Random random, int depth)
    {
        var places = Enumerable.Range(0, random.Next(4));
        return random.Next(depth == 0 ? 4 : 8) switch
        {
            0 => null,
            1 => random.Next(2) == 0,
            2 => random.Next(-1000, 1000),
            3 => random.GetString("ab \"\\\n\té<", random.Next(6)),
            4 or 5 => new JsonArray([.. places.Select(_ => RandomNode(random, depth - 1))]),
            _ => new JsonObject(places.Select(i => KeyValuePair.Create($"k{i}", RandomNode(random, depth - 1)))),
        };
    }

    private sealed class Spy
    {
        public int Reads { get; private set; }

        public int Next => ++Reads;
    }

    private sealed class Tagged : JObject
    {
        public int Tag { get; } = 7;

        public override string ToString() => throw new InvalidOperationException();
    }

    private sealed class CountingMemory(byte[] bytes) : MemoryManager<byte>
    {
        public int Reads { get; private set; }

        public override Span<byte> GetSpan()
        {
            Reads++;
            return bytes;
        }

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
