using System.Text.RegularExpressions;
using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>Finds in an outer frame's statement the call that the exception came out of.</summary>
internal static partial class FailedCall
{
    /// <summary>The call of a method by its name and arguments; null unless it can be no other.</summary>
    public static Range? In(string statement, string method)
    {
        var code = Literal().Replace(statement, literal => new string(' ', literal.Length));
        if (Name().Matches(code).Where(name => name.Value == method).ToList() is not [var only])
        {
            return null;
        }

        var call = Arguments().Match(code, only.Index + only.Length);

        // An interpolated string was blanked out with the other literals, and may hold another such call.
        var isElsewhereToo =
            statement.IndexOf(method, StringComparison.Ordinal) != only.Index
            || statement.LastIndexOf(method, StringComparison.Ordinal) != only.Index;
        if (!call.Success || (isElsewhereToo && statement.Contains('$')) || MayWaitForAnother(code, only.Index))
        {
            return null;
        }

        return only.Index..(call.Index + call.Length);
    }

    /// <summary>A task that an earlier statement started may have come from the same method.</summary>
    private static bool MayWaitForAnother(string code, int call) =>
        Wait()
            .Matches(code)
            .Any(wait => !AwaitOfReceiver().IsMatch(code.AsSpan(wait.Index..Math.Max(wait.Index, call))));

    [GeneratedRegex(SourceRedactor.LiteralPattern, RegexOptions.Singleline)]
    private static partial Regex Literal();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Name();

    // Type arguments, if any, then brackets up to the one that balances the first.
    [GeneratedRegex(@"\G(?:<[^()]*>)?\((?>[^()]+|(?<open>\()|(?<-open>\)))*(?(open)(?!))\)")]
    private static partial Regex Arguments();

    [GeneratedRegex(@"\b(?:await|GetResult|Result)\b")]
    private static partial Regex Wait();

    [GeneratedRegex(@"^await\s[\w\s.!?]*$")]
    private static partial Regex AwaitOfReceiver();
}
