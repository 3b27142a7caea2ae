using MagicFrames.Reporting;

namespace MagicFrames.Telemetry;

/// <summary>One frame of a log entry, with the exception that it belongs to.</summary>
/// <param name="Exception">The logged exception, or one inside it.</param>
/// <param name="Report">The frame's statement and values.</param>
/// <param name="Cause">Why the exception was thrown, where that is known. Only its innermost frame has it.</param>
internal sealed record LoggedFrame(Exception Exception, ReportedFrame Report, string? Cause)
{
    public CallSiteInfo Site => Report.Frame.Site;

    public string ExceptionType => Exception.GetType().ToString();

    /// <summary>With its namespace, so that a search of the logs can tell two types of one name apart.</summary>
    public string Method => $"{(Report.IsLambda ? "lambda in " : "")}{Site.DeclaringType}.{Site.Member}";

    /// <summary>The text of the part of the statement that failed.</summary>
    public string? FailingPart => Report.FailingPart is { } part ? Report.Statement?[part] : null;

    /// <summary>All that is known of the frame but its variables. Logs and traces all use these names.</summary>
    public List<KeyValuePair<string, object?>> Facts()
    {
        List<KeyValuePair<string, object?>> facts =
        [
            new("Exception", ExceptionType),
            new("Cause", Cause),
            new("Method", Method),
            new("File", Site.File),
            new("Line", Site.Line),
            new("Statement", Report.Statement),
            new("FailingPart", FailingPart),
            new("Note", Report.Note),
        ];
        facts.RemoveAll(fact => fact.Value is null);
        return facts;
    }
}
