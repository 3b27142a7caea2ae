using System.Globalization;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>The objects that one report has printed, so that it can refer back to them.</summary>
internal sealed class ShownObjects
{
    private readonly Dictionary<object, Showing> showings = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, string> variableNames = new(ReferenceEqualityComparer.Instance);
    private readonly List<(object Self, HashSet<string> Fields, FrameMark Frame)> selves = [];
    private readonly Dictionary<string, int> framesByTitle = [];
    private FrameMark? frame;

    /// <summary>Whether the current frame has a value that was not copied at the throw.</summary>
    public bool FrameLacksCopies { get; set; }

    private FrameMark Frame => frame ?? throw new InvalidOperationException("No frame has been begun.");

    public void BeginFrame(string title, IEarlierState state, ReadLimits limits)
    {
        // A method that is in the report again, as in a recursion, is told apart by a number.
        var count = framesByTitle.GetValueOrDefault(title) + 1;
        framesByTitle[title] = count;
        var numbered = count == 1 ? title : string.Create(CultureInfo.InvariantCulture, $"{title} #{count}");
        frame = new FrameMark(numbered, state, limits);
        FrameLacksCopies = false;
        variableNames.Clear();
    }

    /// <summary>
    /// Notes that an object gets a line of its own in this frame, so it need not be opened inside another.
    /// </summary>
    public void Reserve(object value, string variableName) => variableNames.TryAdd(value, variableName);

    public void Add(object value, string path, int depth, bool isWhole) =>
        showings[value] = new Showing(path, Frame, depth, isWhole);

    /// <summary>
    /// The words that stand for the object; null when it is new, has changed, or more of it would fit this time.
    /// </summary>
    public string? ReferenceTo(object value, string path, int depth)
    {
        var isShown = showings.TryGetValue(value, out var earlier) && IsAsItWas(value, earlier.Frame);
        if (!isShown || (!earlier.IsWhole && depth < earlier.Depth))
        {
            return depth > 0 && variableNames.TryGetValue(value, out var name) ? $"(see {name})" : null;
        }

        return (earlier.Path == path, earlier.Frame == frame) switch
        {
            (true, true) => $"(see {path})",
            (true, false) => $"(same as in {earlier.Frame.Title})",
            (false, true) => $"(same as {earlier.Path})",
            (false, false) => $"(same as {earlier.Path} in {earlier.Frame.Title})",
        };
    }

    /// <summary>Notes a <c>this</c> that was printed with only some of its fields.</summary>
    public void AddThis(object self, HashSet<string> fields) => selves.Add((self, fields, Frame));

    /// <summary>
    /// The words that stand for a <c>this</c> that has been printed with all these fields; else null.
    /// </summary>
    public string? ReferenceToThis(object self, HashSet<string> fields)
    {
        var index = selves.FindIndex(shown =>
            ReferenceEquals(shown.Self, self) && shown.Fields.IsSupersetOf(fields) && IsAsItWas(self, shown.Frame)
        );
        return index < 0 ? null : $"(same as in {selves[index].Frame.Title})";
    }

    // An exception that wraps another has copies of its own, from a later moment.
    private bool IsAsItWas(object value, FrameMark earlier) =>
        Frame.State.AgreesWith(earlier.State, value, Frame.Limits);

    private sealed record FrameMark(string Title, IEarlierState State, ReadLimits Limits);

    private readonly record struct Showing(string Path, FrameMark Frame, int Depth, bool IsWhole);
}
