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

    public StateNeeds(IEnumerable<(FunctionBinding Binding, bool IsWrapper)> inOrder)
    {
        var given = new Dictionary<string, (Type Type, MagicFunction By)>();
        var mayGiveAnyName = false;
        foreach (var (binding, isWrapper) in inOrder)
        {
            var links = binding.Links.OfType<StateLink>().ToArray();
            foreach (var link in links.Where(link => link.Parameter.Passing != Passing.Out))
            {
                HasFeeds |= mayGiveAnyName || given.ContainsKey(link.Parameter.Name!);
                if (!given.TryGetValue(link.Parameter.Name!, out var result))
                {
                    needs.AddRange(mayGiveAnyName ? [] : [(link, [.. given.Keys])]);
                }
                else if (
                    !Conversions.Exists(result.Type, link.Parameter.Type)
                    && !result.Type.IsAssignableFrom(link.Parameter.Type)
                )
                {
                    throw link.WrongType(TypeNames.Of(result.Type), $"the result of {result.By.Name}");
                }
            }

            // A wrapper's results are stored when it returns, which is after the hooks inside it.
            if (!isWrapper)
            {
                mayGiveAnyName |= binding.Function.ReturnsDictionary;
                foreach (var link in links.Where(link => link.Parameter.Passing == Passing.Out))
                {
                    given[link.Parameter.Name!] = (link.Parameter.Type, binding.Function);
                }
            }
        }
    }

    public bool IsEmpty => needs.Count == 0;

    /// <summary>Whether a hook may read what an earlier one of the same run gave.</summary>
    public bool HasFeeds { get; }

    public void Check()
    {
        foreach (var (link, earlierResults) in needs)
        {
            link.Check(earlierResults);
        }
    }
}
