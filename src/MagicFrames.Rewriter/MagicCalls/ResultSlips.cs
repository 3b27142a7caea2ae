using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>
/// Finds a result that was meant for a variable and missed it. The build declares any name that it does not know, so
/// the only sign of such a slip is that nothing reads the result, and that a variable has nearly its name.
/// </summary>
internal sealed class ResultSlips(FileContext file, KnownCall call, CallerNames names, CallMistakes mistakes)
{
    /// <param name="result">A result that is not also an input.</param>
    /// <param name="target">The variable that it goes to; null when it is dropped.</param>
    public void Check(ParameterOrResult result, ScopeName? target)
    {
        if (target is not null && !(file.Source.IsDeclaredUnused(call, target.Name) && IsUnreadResult(target)))
        {
            return;
        }

        // A variable that the function gives a result for has not been missed.
        var given = call.ParametersAndResults.Where(each => each.IsResult).Select(each => each.Name).ToArray();
        var near = names
            .Variables.Concat(names.Fields)
            .Where(name => name.Kind.MayBeMeantByAResult() && !given.Contains(name.Name))
            .Where(name => Spelling.Closest(result.Name, [name.Name]) is not null && !IsUnreadResult(name))
            .Select(name => name.Name)
            .ToArray();
        if (Array.Find(near, name => Spelling.DifferOnlyByCase(name, result.Name)) is { } meant)
        {
            mistakes.ReportMisspelt(Rules.ResultInOtherCase, result, meant, meant);
        }
        else if (Spelling.Closest(result.Name, near) is { } closest)
        {
            mistakes.ReportMisspelt(Rules.MisspeltResult, result, closest, closest);
        }
    }

    /// <summary>Whether the build declared a variable, and the user's code never names it.</summary>
    private bool IsUnreadResult(ScopeName variable)
    {
        if (variable.Local is not { } local || !file.Source.IsInserted(local.Declaration))
        {
            return false;
        }

        // Before it was declared, a use of the name may have meant something else, such as a type.
        return !NameMentions
            .Of(local.Name, local.Scope.DescendantNodes())
            .Where(mention => !file.Source.IsInserted(mention))
            .Any(mention => local.Symbol.Is(file.Model.GetSymbolInfo(mention).Symbol));
    }
}
