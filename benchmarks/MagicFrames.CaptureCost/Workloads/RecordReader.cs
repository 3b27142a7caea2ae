namespace MagicFrames.CaptureCost.Workloads;

/// <summary>The shape of a serializer: many small methods that share a position in a field, and allocate a little.</summary>
internal sealed class RecordReader(string text)
{
    private readonly Dictionary<string, string> names = [];
    private int position;

    /// <summary>Reads lines such as <c>id=7 city="Oslo 7"</c>.</summary>
    public static Func<long> Workload(int seed)
    {
        var random = new Random(seed);
        var lines = Enumerable.Range(0, 500).Select(id => $"id={id} city=\"Oslo {random.Next(99)}\" total={random.Next()}\n");
        var text = string.Concat(lines);
        return () => new RecordReader(text).ReadAll().Sum(fields => (long)fields["total"]);
    }

    private List<Dictionary<string, object>> ReadAll()
    {
        var records = new List<Dictionary<string, object>>();
        while (position < text.Length)
        {
            records.Add(ReadRecord());
        }

        return records;
    }

    private Dictionary<string, object> ReadRecord()
    {
        var fields = new Dictionary<string, object>();
        do
        {
            var name = ReadName();
            Expect('=');
            fields.Add(name, Take('"') ? ReadText() : ReadNumber());
        }
        while (Take(' '));

        Expect('\n');
        return fields;
    }

    private string ReadName()
    {
        var name = ReadUpTo('=');
        var known = names.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(name, out var shared) ? shared : known[name] = name.ToString();
    }

    private string ReadText()
    {
        var value = ReadUpTo('"').ToString();
        Expect('"');
        return value;
    }

    private long ReadNumber()
    {
        long number = 0;
        while (char.IsAsciiDigit(Peek()))
        {
            number = (number * 10) + (text[position++] - '0');
        }

        return number;
    }

    private ReadOnlySpan<char> ReadUpTo(char end)
    {
        var start = position;
        while (Peek() != end)
        {
            position++;
        }

        return text.AsSpan(start, position - start);
    }

    private char Peek() => text[position];

    private bool Take(char wanted)
    {
        var isThere = Peek() == wanted;
        position += isThere ? 1 : 0;
        return isThere;
    }

    private void Expect(char wanted)
    {
        if (!Take(wanted))
        {
            throw new FormatException($"Expected '{wanted}' at {position}.");
        }
    }
}
