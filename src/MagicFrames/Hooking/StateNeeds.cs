using MagicFrames.Basics;
using MagicFrames.MagicCalls;

namespace MagicFrames.Hooking;

/// <summary>
/// What a run needs to find in <see cref="Hooks.State"/> when it starts: the names that its hooks read, less those that
/// an earlier hook of the same run gives.
/// </summary>
internal sealed class StateNeeds
{
    private readonly List<(StateLink Link, string[] EarlierResults)> needs = [];

    /// <summary>The results of the hooks that the constructor has seen so far.</summary>
    private readonly Dictionary<string, (Type Type, MagicFunction By)> given = [];

    /// <summary>Whether one of those hooks returns names that are known only when it has run.</summary>
    private bool mayGiveAnyName;

    public StateNeeds(IEnumerable<(FunctionBinding Binding, bool IsWrapper)> inOrder)
    {
        foreach (var (binding, isWrapper) in inOrder)
        {
            foreach (var link in binding.Links.OfType<StateLink>().Where(link => link.Parameter.IsInput))
            {
                AddInput(link);
            }

            // A wrapper's results are stored when it returns, which is after the hooks inside it.
            if (!isWrapper)
            {
                AddResults(binding);
            }
        }
    }

    public bool IsEmpty => needs.Count == 0;

    /// <summary>Whether a hook may read what an earlier one of the same run gave.</summary>
    public bool HasFeeds { get; private set; }

    public void Check()
    {
        foreach (var (link, earlierResults) in needs)
        {
            link.Check(earlierResults);
        }
    }

    private void AddInput(StateLink link)
    {
        if (given.TryGetValue(link.Name, out var result))
        {
            HasFeeds = true;

            // A result that is declared as a base type may still be of the parameter's type when it runs.
            var wanted = link.Parameter.Type;
            if (!Conversions.Exists(result.Type, wanted) && !result.Type.IsAssignableFrom(wanted))
            {
                throw link.WrongType(TypeNames.Of(result.Type), $"the result of {result.By.Name}");
            }
        }
        else if (mayGiveAnyName)
        {
            HasFeeds = true;
        }
        else
        {
            needs.Add((link, [.. given.Keys]));
        }
    }

    private void AddResults(FunctionBinding binding)
    {
        mayGiveAnyName |= binding.Function.MayGiveAnyName;
        foreach (var link in binding.Links.OfType<StateLink>().Where(link => !link.Parameter.IsInput))
        {
            given[link.Name] = (link.Parameter.Type, binding.Function);
        }
    }
}
