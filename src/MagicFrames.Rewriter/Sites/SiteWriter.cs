using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Fills in the caller parameters that a call omits, and sees to it that what is begun for the call is ended.</summary>
internal sealed class SiteWriter(FileContext file)
{
    /// <summary>Each site copies every variable, so the code grows as their product. Past these the compiler takes minutes.</summary>
    private const int MaxVariables = 1000,
        MaxCopies = 20_000;

    private const string Activations = Snippets.Support + "ActivationState";

    private readonly SiteDescriber describer = new(file);
    private readonly Guards guards = new(file);
    private readonly ActivationWriter activations = new(file);
    private readonly Sequencer sequencer = new(file);
    private readonly Dictionary<(Function, bool), int> copies = [];
    private readonly List<(SyntaxNode Node, Function Function, string Lease)> begunEarly = [];

    /// <param name="call">The call.</param>
    /// <param name="function">The function that it stands in.</param>
    /// <param name="omitted">The parameters to fill in.</param>
    /// <param name="sharing">The mark by which the call puts its frame on the live stack, if it does.</param>
    public void Write(CallSyntax call, Function function, IParameterSymbol[] omitted, AppliedAttribute? sharing = null)
    {
        if (call.Node is BaseTypeSyntax)
        {
            call.AddArguments(file.Edits, ArgumentsWithoutAnEnd(call, function, omitted));
        }
        else if (Arguments(call, function, omitted, sharing) is { Length: > 0 } values)
        {
            call.AddArguments(file.Edits, omitted.Zip(values, Named));
        }
    }

    /// <summary>As <see cref="Write"/>, but gives the values for the caller to put in the call. None, if the method is too large.</summary>
    public string[] Arguments(CallSyntax call, Function function, IParameterSymbol[] omitted, AppliedAttribute? sharing)
    {
        var isShared = sharing is not null;
        var takesFrame = omitted.Any(parameter => parameter.CallerKind() == CallerParameter.Frame);
        var beginning =
            isShared && !takesFrame
                ? SharedCalls.BeginningOf(file, call)
                : new Beginning(call.AfterArguments(file.Model));
        var layout =
            takesFrame || isShared ? LayOut(call, function, beginning.Moment, takesFrame ? null : sharing) : null;
        if (layout is null && (takesFrame || omitted.Length == 0))
        {
            return [];
        }

        // An object's initializer runs while its constructor's frame is still there.
        beginning =
            isShared && call.Node is BaseObjectCreationExpressionSyntax { Initializer: not null }
                ? beginning with
                {
                    IsEarly = true,
                }
                : beginning;
        var site = new Lazy<string>(() => describer.Describe(call, function, layout));
        var frames = layout is null ? null : BeginFrame(call, function, layout, site.Value, isShared, beginning);
        var arguments = omitted
            .Select(parameter =>
                parameter.CallerKind() switch
                {
                    CallerParameter.Site => site.Value + ".Info",
                    CallerParameter.Frame => frames!(),
                    _ => ActivationFor(call, function),
                }
            )
            .ToArray();
        if (takesFrame && !isShared)
        {
            FramelessCalls.Write(file, call, function, layout!, site.Value);
        }

        return arguments;
    }

    /// <summary>For a base call that no code of the type follows: nothing could write a frame back, or end an activation.</summary>
    public IEnumerable<string> ArgumentsWithoutAnEnd(CallSyntax call, Function function, IParameterSymbol[] omitted)
    {
        var layout = omitted.Any(parameter => parameter.CallerKind() == CallerParameter.Frame)
            ? LayOut(call, function, call.AfterArguments(file.Model), onlyFor: null)
            : null;
        var site = describer.Describe(call, function, layout);
        return omitted.Select(parameter =>
            Named(
                parameter,
                parameter.CallerKind() switch
                {
                    CallerParameter.Site => site + ".Info",
                    CallerParameter.Frame => $"{Snippets.Calls}OpenReadOnly({site}, {layout?.Values})",
                    _ => $"{Activations}.Endless()",
                }
            )
        );
    }

    /// <summary>Gives an iterator the activation that hides its dynamic values from its consumer, though no call asks for it.</summary>
    public void Activate(Function iterator) => activations.Argument(iterator, isBaseCall: false);

    public void Finish() => guards.Write();

    private static string Named(IParameterSymbol parameter, string value) =>
        $"{Snippets.Identifier(parameter.Name)}: {value}";

    private static bool IsBaseCall(CallSyntax call) =>
        call.Node is ConstructorInitializerSyntax or ConstructorDeclarationSyntax;

    private static bool HasStatementAround(CallSyntax call, Function function) =>
        function.HasStatements
        && !IsBaseCall(call)
        && (function.Syntax as ConstructorDeclarationSyntax)?.Initializer?.Contains(call.Node) != true;

    /// <summary>Null past the limit. That is an error unless the frame is only for the live stack, which has an allowance of its own.</summary>
    private FrameLayout? LayOut(CallSyntax call, Function function, Moment moment, AppliedAttribute? onlyFor)
    {
        var allowance = (function, onlyFor is null);
        copies.TryGetValue(allowance, out var total);
        if (total > MaxCopies)
        {
            return null;
        }

        var names = new CallerNames(file.Scopes, function, moment);
        var layout = new FrameLayout(names, function.DeclaringType);
        copies[allowance] = total += layout.Stored.Count > MaxVariables ? MaxCopies + 1 : layout.Stored.Count + 4;
        if (total <= MaxCopies)
        {
            file.Uses.Add(function, names.Held, usesThis: names.HasThis && onlyFor is null);
            return layout;
        }

        var limit =
            $"the limit is {MaxVariables} variables at one call, and {MaxCopies} copied by all its calls, each of which counts as 4 more";
        if (onlyFor is null)
        {
            file.Report(Rules.TooLarge, call.Span, null, function.MemberName, limit);
        }
        else
        {
            onlyFor.ReportLeftAlone(file, call.Node, $"the rest of '{function.MemberName}'", limit + ". Split it");
        }

        return null;
    }

    /// <summary>Plans a frame's beginning and end, and gives what makes the argument for each parameter that takes it.</summary>
    private Func<string> BeginFrame(
        CallSyntax call,
        Function function,
        FrameLayout layout,
        string site,
        bool isShared,
        Beginning beginning
    )
    {
        var lease = file.NewName("Frame");
        var moment = beginning.Moment.Position;
        var isGuarded = HasStatementAround(call, function);
        var end = call.Node is ExpressionSyntax value
            ? (beginning.Beside is null ? value.AwaitOfBranch() : null) ?? sequencer.EndOf(value)
            : null;
        var lastEnd =
            beginning is { IsEarly: true, Beside: { } early } && !early.IsInsideChain() ? end!.ChainRoot() : end;
        var spansAwait =
            lastEnd?.OwnNodes().Any(node => node is AwaitExpressionSyntax && node.Span.End > moment) == true;
        var open =
            $"{Snippets.Calls}{(spansAwait ? "OpenAwaited" : "Open")}({site}, {layout.Values}, out {(isGuarded ? "" : "var ")}{lease})";
        if (isShared)
        {
            var enclosing = begunEarly
                .Where(each => each.Function == function && each.Node.Contains(call.Node))
                .Select(each => each.Lease)
                .Reverse();
            open = $"{Snippets.Calls}Share({open}, {string.Join(" ?? ", enclosing.DefaultIfEmpty("null"))})";
        }

        var close = layout.Close(lease, moment);
        var guarded = isGuarded ? guards.Add(end!, function, lease, layout) : null;
        if (end is null)
        {
            file.Bodies.Wrap(function, Layer.BaseCallEnd, Snippets.Do(close) + ";");
        }
        else
        {
            sequencer.After(end, close, function, guarded);
            var flush = layout.Flush(lease, moment);
            ObjectInitializers.WriteBackFirst(file, end, flush);
            AssignedValues.RenewFrameAfter(file, call, end, flush, lease, layout);
        }

        if (beginning.Beside is { } beside)
        {
            sequencer.Begin(beside, beginning.Moment.IsAfter, open, function);
        }

        if (beginning.IsEarly)
        {
            begunEarly.RemoveAll(each => each.Node.Span.End < call.Node.SpanStart);
            begunEarly.Add((end is AssignmentExpressionSyntax ? end : call.Node, function, lease));
        }

        // A null further left skips the rest of a chain, and the close in it.
        if (lastEnd != end)
        {
            sequencer.After(lastEnd!, close, function, guarded);
        }

        var taken = 0;
        return () => taken++ == 0 ? open : lease + ".Frame";
    }

    private string ActivationFor(CallSyntax call, Function function)
    {
        if (HasStatementAround(call, function) || IsBaseCall(call))
        {
            return activations.Argument(function, isBaseCall: IsBaseCall(call));
        }

        // With no body to put a 'finally' round, the run is the call itself.
        var state = file.NewName("Run");
        sequencer.After(sequencer.EndOf((ExpressionSyntax)call.Node), state + ".Exit()", function, guarded: null);
        return $"{Activations}.Begin(out var {state})";
    }
}
