using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Fills in the <c>Frame</c>, <c>CallSiteInfo</c> and <c>Activation</c> parameters that a call omits, and makes sure
/// that what is begun for the call is also ended.
/// </summary>
internal sealed class SiteWriter
{
    private const string ActivationState = Snippets.Support + "ActivationState";

    private readonly FileContext file;
    private readonly SiteDescriber describer;
    private readonly FrameLayouts layouts;
    private readonly Guards guards;
    private readonly Sequencer sequencer;
    private readonly FrameWriter frames;
    private readonly ActivationWriter activations;

    /// <summary>Create it after the file's functions are instrumented: <see cref="Guards"/> says why.</summary>
    public SiteWriter(FileContext file)
    {
        this.file = file;
        describer = new SiteDescriber(file);
        layouts = new FrameLayouts(file);
        guards = new Guards(file, isHoisted: file.Hoister.IsHoisted);
        sequencer = new Sequencer(file);
        frames = new FrameWriter(file, guards, sequencer);
        activations = new ActivationWriter(file);
    }

    /// <summary>Adds a named argument to the call for each omitted parameter.</summary>
    /// <param name="call">The call.</param>
    /// <param name="function">The function that it stands in.</param>
    /// <param name="omitted">The parameters to fill in.</param>
    /// <param name="sharing">The attribute by which the call puts its frame on the live stack, if it does.</param>
    public void Write(CallSyntax call, Function function, IParameterSymbol[] omitted, AppliedAttribute? sharing = null)
    {
        if (call.Node is BaseTypeSyntax)
        {
            call.AddArguments(file.Edits, ArgumentsWithoutAnEnd(call, function, omitted));
            return;
        }

        var values = Arguments(call, function, omitted, sharing);
        if (values.Length > 0)
        {
            call.AddArguments(file.Edits, omitted.Zip(values, Named));
        }
    }

    /// <summary>As <see cref="Write"/>, but returns the values instead of adding them to the call.</summary>
    /// <returns>One value for each omitted parameter, or none if the call can have no frame.</returns>
    public string[] Arguments(CallSyntax call, Function function, IParameterSymbol[] omitted, AppliedAttribute? sharing)
    {
        if (call.IsConstructorInitializer)
        {
            UnforwardedSites.Warn(file, call, function, omitted);
        }

        var isShared = sharing is not null;
        var takesFrame = TakesFrame(omitted);
        var start = FrameStart.Of(file, call, isShared, takesFrame);
        var layout = takesFrame || isShared ? LayOut(call, function, start, takesFrame ? null : sharing) : null;
        if (layout is null && (takesFrame || omitted.Length == 0))
        {
            return [];
        }

        // A call that only takes an activation needs no description.
        var site = new Lazy<string>(() => describer.Describe(call, function, layout));
        var frame = layout is null ? null : frames.Write(call, function, layout, site.Value, isShared, start);
        string[] arguments =
        [
            .. omitted.Select(parameter =>
                parameter.CallerKind() switch
                {
                    CallerParameter.Site => site.Value + ".Info",
                    CallerParameter.Frame => frame!.NextArgument(),
                    _ => ActivationFor(call, function),
                }
            ),
        ];
        if (takesFrame && !isShared)
        {
            FramelessCalls.Write(file, call, function, layout!, site.Value);
        }

        return arguments;
    }

    /// <summary>
    /// The named arguments for the base call of a primary or implicit constructor. No code of the type follows such a
    /// call, so nothing could write a frame back or end an activation.
    /// </summary>
    public IEnumerable<string> ArgumentsWithoutAnEnd(CallSyntax call, Function function, IParameterSymbol[] omitted)
    {
        UnforwardedSites.Warn(file, call, function, omitted);
        var layout = TakesFrame(omitted) ? layouts.ForCallee(call, function, call.AfterArguments(file.Model)) : null;
        var site = describer.Describe(call, function, layout);
        return omitted.Select(parameter => Named(parameter, ValueFor(parameter)));

        string ValueFor(IParameterSymbol parameter) =>
            parameter.CallerKind() switch
            {
                CallerParameter.Site => site + ".Info",
                CallerParameter.Frame => $"{Snippets.Calls}OpenReadOnly({site}, {layout?.Values})",
                _ => $"{ActivationState}.Endless()",
            };
    }

    /// <summary>
    /// Gives an iterator an activation though no call asks for one. It hides the iterator's dynamic values from the
    /// code that consumes it.
    /// </summary>
    public void Activate(Function iterator) => activations.Argument(iterator, isBaseCall: false);

    /// <summary>Writes what had to wait until every call of the file was known.</summary>
    public void Finish() => guards.Write();

    private static bool TakesFrame(IParameterSymbol[] omitted) =>
        omitted.Any(parameter => parameter.CallerKind() == CallerParameter.Frame);

    private static string Named(IParameterSymbol parameter, string value) =>
        $"{Snippets.Identifier(parameter.Name)}: {value}";

    /// <summary>Null, with the reason reported, if the call can have no frame.</summary>
    /// <param name="call">The call.</param>
    /// <param name="function">The function that it stands in.</param>
    /// <param name="start">Where the frame begins.</param>
    /// <param name="onlyFor">The attribute that asks for the frame, if the callee does not take it.</param>
    private FrameLayout? LayOut(CallSyntax call, Function function, FrameStart start, AppliedAttribute? onlyFor)
    {
        if (call.Node is not ExpressionSyntax expression || sequencer.CanFollow(expression, function))
        {
            return onlyFor is null
                ? layouts.ForCallee(call, function, start.Moment)
                : layouts.ForLiveStack(call, function, start.Moment, onlyFor);
        }

        const string Reason =
            "it gives a ref struct, which before C# 13 cannot be held here while the frame ends. "
            + "Set LangVersion to 13 or later";
        var callee = call.NameToken.ValueText;
        if (onlyFor is null)
        {
            file.Report(Rules.UnsupportedCall, call.Span, null, callee, Reason);
        }
        else
        {
            onlyFor.ReportLeftAlone(file, call.Node, $"the call to '{callee}'", Reason);
        }

        return null;
    }

    private string ActivationFor(CallSyntax call, Function function)
    {
        if (call.IsConstructorInitializer || call.IsInsideAStatementOf(function))
        {
            return activations.Argument(function, isBaseCall: call.IsConstructorInitializer);
        }

        // There is no body to put a 'finally' round, so the activation lasts only as long as the call.
        var state = file.NewName("Run");
        var end = sequencer.EndOf((ExpressionSyntax)call.Node);
        sequencer.After(end, state + ".Exit()", function, guarded: null);
        return $"{ActivationState}.Begin(out var {state})";
    }
}
