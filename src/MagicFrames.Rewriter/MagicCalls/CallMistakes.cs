using System.Collections.Immutable;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>Reports the mistakes in one known call, each as near as it can to the name that is wrong.</summary>
internal sealed class CallMistakes(FileContext file, KnownCall call)
{
    public bool HasErrors { get; private set; }

    /// <summary>For a rule whose message starts with the function.</summary>
    public void Report(DiagnosticDescriptor rule, params string?[] details) =>
        Report(rule, call.Function.Span, null, [call.Name, .. details]);

    /// <summary>For a rule whose message starts with a parameter or result, and then its function.</summary>
    public void Report(DiagnosticDescriptor rule, ParameterOrResult about, params string?[] details) =>
        Report(rule, PlaceOf(about), null, [about.Name, call.Name, .. details]);

    /// <summary>As the last, and tells the code fix which name was probably meant.</summary>
    public void ReportMisspelt(DiagnosticDescriptor rule, ParameterOrResult about, string? closest, string detail)
    {
        var forCodeFix = ImmutableDictionary<string, string?>
            .Empty.Add(Rules.MisspeltName, about.Name)
            .Add(Rules.ClosestName, closest);
        Report(rule, PlaceOf(about), forCodeFix, [about.Name, call.Name, detail]);
    }

    private void Report(
        DiagnosticDescriptor rule,
        TextSpan place,
        ImmutableDictionary<string, string?>? properties,
        object?[] arguments
    )
    {
        file.Report(rule, place, properties, arguments);
        HasErrors |= rule.DefaultSeverity == DiagnosticSeverity.Error;
    }

    /// <summary>A lambda's own parameter, else the function as it is written in the call.</summary>
    private TextSpan PlaceOf(ParameterOrResult about)
    {
        var isLambda = call.Function.WithoutParentheses() is AnonymousFunctionExpressionSyntax;
        return isLambda && about.Parameter is { Locations: [var place, ..] } ? place.SourceSpan : call.Function.Span;
    }
}
