namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// The variables whose copies are up to date at a place in the code. A variable is first copied as late as can be, so
/// that an early return pays nothing. From then on each assignment to it copies it again, so it stays in this set. The
/// stores therefore grow with the assignments, and not with points times variables.
/// </summary>
internal sealed class FreshCopies
{
    private readonly List<CapturedVariable> variables;

    public FreshCopies() => variables = [];

    private FreshCopies(FreshCopies outer) => variables = [.. outer.variables];

    /// <summary>For code that may not run, and whose stores the code after it therefore cannot count on.</summary>
    public FreshCopies ForABranch() => new(this);

    /// <summary>
    /// Goes back to what was known before a block, for a label that a jump can reach from anywhere in it.
    /// </summary>
    public void ResetTo(FreshCopies earlier)
    {
        variables.Clear();
        variables.AddRange(earlier.variables);
    }

    /// <summary>The stores that bring these variables' copies up to date, after which they count as fresh.</summary>
    public List<string> Refresh(IEnumerable<CapturedVariable> wanted)
    {
        var stores = new List<string>();
        foreach (var variable in wanted.Where(each => each.IsCopied && !variables.Contains(each)))
        {
            stores.Add(variable.Store);
            if (!variable.IsAlwaysStale)
            {
                variables.Add(variable);
            }
        }

        return stores;
    }

    /// <summary>The stores that keep the set true after code that assigns some of its variables.</summary>
    public List<string> StoresAfter(Func<ISymbol, bool> isAssigned) =>
        [.. variables.Where(variable => isAssigned(variable.Name.Symbol)).Select(variable => variable.Store)];
}
