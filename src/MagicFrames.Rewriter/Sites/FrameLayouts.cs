using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Lays out the frames of a file, within a limit for each function. Every site names every variable, so the generated
/// code grows as their product, and past the limit the compiler takes minutes.
/// </summary>
internal sealed class FrameLayouts(FileContext file)
{
    private const int MaxVariables = 1000;
    private const int MaxCopies = 20_000;
    private const int CopiesPerCall = 4;

    private static readonly string Limit =
        $"the limit is {MaxVariables} variables at one call, and {MaxCopies} copied by all its calls, "
        + $"each of which counts as {CopiesPerCall} more";

    private readonly Closures closures = new(file);

    // Frames for the live stack are counted apart, so that [Inspectable] cannot use up what the callees need.
    private readonly Dictionary<Function, int> copiesForCallees = [];
    private readonly Dictionary<Function, int> copiesForLiveStack = [];

    /// <summary>The layout of a frame that the callee takes. Past the limit it is null, and that is an error.</summary>
    public FrameLayout? ForCallee(CallSyntax call, Function function, Moment moment) =>
        LayOut(call, function, moment, copiesForCallees, isGivenToCallee: true, reportTooLarge: () =>
            file.Report(Rules.TooLarge, call.Span, null, function.MemberName, Limit)
        );

    /// <summary>The layout of a frame that is only shared. Past the limit it is null, and the call is left.</summary>
    public FrameLayout? ForLiveStack(CallSyntax call, Function function, Moment moment, AppliedAttribute sharing) =>
        LayOut(call, function, moment, copiesForLiveStack, isGivenToCallee: false, reportTooLarge: () =>
            sharing.ReportLeftAlone(file, call.Node, $"the rest of '{function.MemberName}'", Limit + ". Split it")
        );

    private FrameLayout? LayOut(
        CallSyntax call,
        Function function,
        Moment moment,
        Dictionary<Function, int> copies,
        bool isGivenToCallee,
        Action reportTooLarge
    )
    {
        copies.TryGetValue(function, out var total);
        var isReported = total > MaxCopies;
        if (isReported)
        {
            return null;
        }

        var names = new CallerNames(file.Scopes, function, moment);
        var layout = new FrameLayout(names, function.DeclaringType, variable =>
            closures.CanUseDuring(call, function, variable)
        );
        total += layout.Stored.Count > MaxVariables ? MaxCopies + 1 : layout.Stored.Count + CopiesPerCall;
        copies[function] = total;
        if (total > MaxCopies)
        {
            reportTooLarge();
            return null;
        }

        file.Uses.Add(function, names.Held, usesThis: names.HasThis && isGivenToCallee);
        return layout;
    }
}
