namespace MagicFrames.Build.Reading;

/// <summary>The .editorconfig settings of the user's files, which a copy in another folder would lose.</summary>
internal sealed class FileSettings(BuildRequest request)
{
    private readonly Lazy<AnalyzerConfigSet> configs = new(() => Read(request.Configs));

    public ReportDiagnostic SeverityOf(string id, string path) =>
        configs.Value.GetOptionsForSourcePath(path).TreeOptions.GetValueOrDefault(id, ReportDiagnostic.Default);

    /// <summary>An .editorconfig that gives every file below it this file's settings, and no others.</summary>
    public string ConfigFor(string path)
    {
        var effective = configs.Value.GetOptionsForSourcePath(path);
        var global = configs.Value.GlobalConfigOptions.AnalyzerOptions;
        var severities = effective.TreeOptions.Select(option =>
            $"dotnet_diagnostic.{option.Key}.severity = {NameOf(option.Value)}"
        );
        var options = effective
            .AnalyzerOptions.Where(option => global.GetValueOrDefault(option.Key) != option.Value)
            .Select(option => $"{option.Key} = {option.Value}");
        return $"root = true\n\n[*]\n{string.Join('\n', severities.Concat(options).Order(StringComparer.Ordinal))}\n";
    }

    private static AnalyzerConfigSet Read(IEnumerable<string> paths)
    {
        var files = paths.Where(File.Exists).Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path));
        return AnalyzerConfigSet.Create(files.ToArray());
    }

    private static string NameOf(ReportDiagnostic severity) =>
        severity switch
        {
            ReportDiagnostic.Error => "error",
            ReportDiagnostic.Warn => "warning",
            ReportDiagnostic.Info => "suggestion",
            ReportDiagnostic.Hidden => "silent",
            ReportDiagnostic.Suppress => "none",
            _ => "default",
        };
}
