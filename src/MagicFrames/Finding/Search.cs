namespace MagicFrames.Finding;

/// <summary>One depth-first search. It keeps its own stack, so no depth can overflow the thread's.</summary>
internal sealed class Search<T>
{
    private readonly CallSiteInfo site;
    private readonly Func<T, bool>? where;
    private readonly HashSet<object> met = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<T> excludedValues = [];
    private readonly Dictionary<object, int> searchedTo = new(ReferenceEqualityComparer.Instance);
    private readonly List<Level> levels = [];
    private string root = "";
    private bool ranOutOfDepth;

    public Search(CallSiteInfo site, Func<T, bool>? where, IEnumerable<T> exclude)
    {
        (this.site, this.where) = (site, where);
        foreach (var item in exclude)
        {
            _ = item is ValueType ? excludedValues.Add(item) : item is not null && met.Add(item);
        }
    }

    public SearchTarget Target { get; } = new(typeof(T));

    public List<Found<T>> Results { get; } = [];

    public void Run(string name, object? value, int depth)
    {
        root = name;
        Visit(value, depth, depthBefore: -1);
        while (levels is [.., var level])
        {
            if (Advance(level))
            {
                Visit(level.Steps.Current.Value, level.Depth - 1, level.DepthBefore - 1);
            }
            else
            {
                level.Steps.Dispose();
                levels.RemoveAt(levels.Count - 1);
            }
        }
    }

    /// <summary>Looks at one value; <paramref name="depthBefore"/> is the depth that was left when this place was last visited, negative if never.</summary>
    private void Visit(object? value, int depth, int depthBefore)
    {
        if (value is null)
        {
            return;
        }

        // A struct is boxed anew at each reading, so its place is its only identity.
        var (isMatch, isWorthOpening) = Target.Judge(value.GetType());
        var isNew =
            isMatch
            && depthBefore < 0
            && met.Add(value)
            && !(value is ValueType && excludedValues.Count > 0 && excludedValues.Contains((T)value));
        if (isNew && (where is null || where((T)value)))
        {
            Results.Add(
                new Found<T>(levels is [.., var level] ? NameOfInnermost() + level.Steps.Current : root, (T)value)
            );
        }

        if (isWorthOpening)
        {
            Open(value, depth, value is ValueType ? Math.Max(0, depthBefore) : 0);
        }
    }

    private void Open(object container, int depth, int depthBefore)
    {
        // A second look finds more only with more depth left, and only if depth has ever been the obstacle.
        if (searchedTo.TryGetValue(container, out var searched) && (searched >= depth || !ranOutOfDepth))
        {
            return;
        }

        if (depth == 0)
        {
            ranOutOfDepth = true;
            return;
        }

        searchedTo[container] = depth;
        levels.Add(new Level(Step.Into(container).GetEnumerator(), depth, Math.Max(searched, depthBefore)));
    }

    private bool Advance(Level level)
    {
        try
        {
            return level.Steps.MoveNext();
        }
        catch (InvalidOperationException exception)
        {
            throw new MagicException(
                $"'{NameOfInnermost()}' at {site} was changed while Find was searching it. Hold its lock round the call, or use a concurrent collection.",
                exception
            );
        }
    }

    private string NameOfInnermost() =>
        levels[^1].Name ??= root + string.Concat(levels.SkipLast(1).Select(level => level.Steps.Current.ToString()));

    private sealed record Level(IEnumerator<Step> Steps, int Depth, int DepthBefore)
    {
        public string? Name { get; set; }
    }
}
