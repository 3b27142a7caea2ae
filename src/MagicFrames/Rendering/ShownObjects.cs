namespace MagicFrames.Rendering;

/// <summary>The objects that one report has printed, so that it can refer back to them.</summary>
internal sealed class ShownObjects
{
    private readonly Dictionary<object, Showing> showings = new(ReferenceEqualityComparer.Instance);
    private readonly List<(object Self, HashSet<string> Fields, string FrameTitle)> selves = [];
    private string frameTitle = "";
    private int frameNumber;

    /// <summary>Whether the current frame has a value that was not copied at the throw.</summary>
    public bool FrameLacksCopies { get; set; }

    public void BeginFrame(string title)
    {
        frameTitle = title;
        frameNumber++;
        FrameLacksCopies = false;
    }

    public void Add(object value, string path, int depth, bool isWhole) =>
        showings[value] = new Showing(path, frameTitle, frameNumber, depth, isWhole);

    /// <summary>The words that stand for the object; null when it is new, or more of it would fit this time.</summary>
    public string? ReferenceTo(object value, string path, int depth)
    {
        if (!showings.TryGetValue(value, out var earlier) || (!earlier.IsWhole && depth < earlier.Depth))
        {
            return null;
        }

        return (earlier.Path == path, earlier.FrameNumber == frameNumber) switch
        {
            (true, true) => $"(see {path})",
            (true, false) => $"(same as in {earlier.FrameTitle})",
            (false, true) => $"(same as {earlier.Path})",
            (false, false) => $"(same as {earlier.Path} in {earlier.FrameTitle})",
        };
    }

    /// <summary>Notes a <c>this</c> that was printed with only some of its fields.</summary>
    public void AddThis(object self, HashSet<string> fields) => selves.Add((self, fields, frameTitle));

    /// <summary>
    /// The words that stand for a <c>this</c> that has been printed with all these fields; else null.
    /// </summary>
    public string? ReferenceToThis(object self, HashSet<string> fields)
    {
        var index = selves.FindIndex(shown => ReferenceEquals(shown.Self, self) && shown.Fields.IsSupersetOf(fields));
        return index < 0 ? null : $"(same as in {selves[index].FrameTitle})";
    }

    private readonly record struct Showing(string Path, string FrameTitle, int FrameNumber, int Depth, bool IsWhole);
}
