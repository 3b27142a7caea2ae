using MagicFrames.Build.Reading;

namespace MagicFrames.Build.Reporting;

/// <summary>
/// One of our diagnostics, in a form that another compiler call can report. That call has other syntax trees, so this
/// names its file by path, and has the severity that the file's own settings give it.
/// </summary>
internal sealed record Finding(string Id, string Message, DiagnosticSeverity Severity, FileLinePositionSpan Place)
{
    /// <summary>Leaves out those that a pragma, <c>NoWarn</c> or an .editorconfig has turned off.</summary>
    public static Finding[] From(IEnumerable<Diagnostic> diagnostics, Compilation project, FileSettings settings) =>
        [
            .. CompilationWithAnalyzers
                .GetEffectiveDiagnostics(diagnostics, project)
                .Where(each => !each.IsSuppressed)
                .Select(each => From(each, SeverityOf(each, settings)))
                .Where(finding => finding.Severity != DiagnosticSeverity.Hidden),
        ];

    public static Finding Read(BinaryReader reader)
    {
        var id = reader.ReadString();
        var message = reader.ReadString();
        var severity = (DiagnosticSeverity)reader.ReadInt32();
        var path = reader.ReadString();
        var start = new LinePosition(reader.ReadInt32(), reader.ReadInt32());
        var end = new LinePosition(reader.ReadInt32(), reader.ReadInt32());
        return new Finding(id, message, severity, new FileLinePositionSpan(path, start, end));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Id);
        writer.Write(Message);
        writer.Write((int)Severity);
        writer.Write(Place.Path ?? "");
        writer.Write(Place.StartLinePosition.Line);
        writer.Write(Place.StartLinePosition.Character);
        writer.Write(Place.EndLinePosition.Line);
        writer.Write(Place.EndLinePosition.Character);
    }

    private static Finding From(Diagnostic diagnostic, DiagnosticSeverity severity)
    {
        var message = diagnostic.GetMessage(null).ReplaceLineEndings(" ");
        return new Finding(diagnostic.Id, message, severity, diagnostic.Location.GetMappedLineSpan());
    }

    private static DiagnosticSeverity SeverityOf(Diagnostic diagnostic, FileSettings settings)
    {
        if (diagnostic.DefaultSeverity == DiagnosticSeverity.Error || diagnostic.Location.SourceTree is not { } file)
        {
            return diagnostic.DefaultSeverity;
        }

        return settings.SeverityOf(diagnostic.Id, file.FilePath) switch
        {
            ReportDiagnostic.Suppress or ReportDiagnostic.Hidden => DiagnosticSeverity.Hidden,
            ReportDiagnostic.Info => DiagnosticSeverity.Info,
            ReportDiagnostic.Warn => DiagnosticSeverity.Warning,
            ReportDiagnostic.Error => DiagnosticSeverity.Error,
            _ => diagnostic.DefaultSeverity,
        };
    }
}
