namespace MagicFrames.Finding;

/// <summary>One depth-first search. It keeps its own stack, so no depth can overflow the thread's.</summary>
internal sealed class Search<T>
{
    private const int NeverVisited = -1;

    private readonly CallSiteInfo site;
    private readonly Func<T, bool>? where;

    // The objects that were found or excluded. Excluded structs are apart, because they are compared by value.
    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<T> excludedStructs = [];

    // For each container, the depth that was left when it was last opened.
    private readonly Dictionary<object, int> searchedTo = new(ReferenceEqualityComparer.Instance);

    // The containers that are open now, outermost first.
    private readonly List<Level> levels = [];
    private string rootName = "";
    private bool ranOutOfDepth;

    public Search(CallSiteInfo site, Func<T, bool>? where, IEnumerable<T> exclude)
    {
        this.site = site;
        this.where = where;
        foreach (var item in exclude)
        {
            if (item is ValueType)
            {
                excludedStructs.Add(item);
            }
            else if (item is not null)
            {
                seen.Add(item);
            }
        }
    }

    public SearchTarget Target { get; } = new(typeof(T));

    public List<Found<T>> Results { get; } = [];

    /// <summary>Searches one variable or field.</summary>
    public void Run(string name, object? value, int depth)
    {
        rootName = name;
        Visit(value, depth, NeverVisited);
        while (levels.Count > 0)
        {
            var level = levels[^1];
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

    /// <param name="value">The value to look at.</param>
    /// <param name="depth">How many more containers may be opened.</param>
    /// <param name="depthBefore">
    /// The depth that was left when this place was last visited; negative if it never was. A struct is boxed anew at
    /// each reading, so only its place tells whether it has been seen.
    /// </param>
    private void Visit(object? value, int depth, int depthBefore)
    {
        if (value is null)
        {
            return;
        }

        var (isMatch, isWorthOpening) = Target.Judge(value.GetType());
        if (isMatch && depthBefore < 0)
        {
            AddIfWanted(value);
        }

        if (isWorthOpening)
        {
            Open(value, depth, value is ValueType ? Math.Max(0, depthBefore) : 0);
        }
    }

    private void AddIfWanted(object match)
    {
        var isNew = seen.Add(match);
        var isExcluded = match is ValueType && excludedStructs.Count > 0 && excludedStructs.Contains((T)match);
        if (!isNew || isExcluded)
        {
            return;
        }

        if (where is null || where((T)match))
        {
            Results.Add(new Found<T>(NameOfCurrentValue(), (T)match));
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
                $"'{NameOfCurrentContainer()}' at {site} was changed while Find was searching it. "
                    + "Hold its lock round the call, or use a concurrent collection.",
                exception
            );
        }
    }

    private string NameOfCurrentValue() =>
        levels.Count == 0 ? rootName : NameOfCurrentContainer() + levels[^1].Steps.Current;

    private string NameOfCurrentContainer()
    {
        var current = levels[^1];
        current.Name ??= rootName + string.Concat(levels.SkipLast(1).Select(level => level.Steps.Current.ToString()));
        return current.Name;
    }

    /// <summary>An open container, and how far its items have been read.</summary>
    private sealed record Level(IEnumerator<Step> Steps, int Depth, int DepthBefore)
    {
        public string? Name { get; set; }
    }
}
