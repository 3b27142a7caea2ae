using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Profiling;

namespace MagicFrames.Rewriter.Capturing;

internal enum CaptureExtent
{
    Everything,
    Parameters,
    Nothing,
}

/// <summary>How much of a function is captured, and the reason if that is not everything.</summary>
internal sealed record CaptureChoice(CaptureExtent Extent, string? Reason = null)
{
    public static CaptureChoice Everything { get; } = new(CaptureExtent.Everything);

    /// <summary>What a report says under the function's frame.</summary>
    public string? Note =>
        Extent switch
        {
            CaptureExtent.Nothing => $"no values: {Reason}. Mark it [CaptureLocals] to see them",
            CaptureExtent.Parameters => $"parameters only: {Reason}. Mark it [CaptureLocals] to see its locals",
            _ => null,
        };

    /// <summary>Its line in <c>capture.txt</c>.</summary>
    public string Describe(InstrumentingJob job)
    {
        var (path, line, _) = job.File.Source.PlaceOf(job.Function.Body.SpanStart);
        var extent = Extent == CaptureExtent.Nothing ? "exempt" : "parameters only";
        return $"{path}({line}): {ProfileNames.Of(job.Function, job.File.Functions)}: {extent}: {Reason}";
    }
}

/// <summary>The rules of <c>MagicFramesCaptureLocals=auto</c>: where capture would be dear, it steps back.</summary>
internal static class AutomaticCapture
{
    /// <summary>
    /// Past either of these a function is an interpreter's loop or generated code, and slow to compile.
    /// </summary>
    private const int MaxStatements = 250;

    private const int MaxLocals = 100;

    public static CaptureChoice Choose(InstrumentingJob job)
    {
        var function = job.Function;
        var options = job.File.Project.Options;
        if (!job.Applied.IsLeftToAuto(options))
        {
            return CaptureChoice.Everything;
        }

        string NameInProfile() => ProfileNames.Of(function, job.File.Functions);
        if (Exemptions.ReasonFor(function.Method!, options, NameInProfile) is { } exemption)
        {
            return new CaptureChoice(CaptureExtent.Nothing, exemption);
        }

        return WhyVeryLarge(function) is { } reason
            ? new CaptureChoice(CaptureExtent.Parameters, reason)
            : CaptureChoice.Everything;
    }

    private static string? WhyVeryLarge(Function function)
    {
        if (function.Nodes.Count(node => node is StatementSyntax and not BlockSyntax) > MaxStatements)
        {
            return $"it is very large, with more than {MaxStatements} statements";
        }

        return function.Locals.Count > MaxLocals ? $"it is very large, with more than {MaxLocals} locals" : null;
    }
}
