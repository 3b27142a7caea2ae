using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Build.Reporting;

/// <summary>
/// Reports the build step's findings from within the compiler call that checks the user's code. So they come in one
/// list with the compiler's own, and reach its <c>ErrorLog</c>. It is a generator because analyzers can be skipped.
/// The findings travel in a global analyzer configuration file.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class DiagnosticRelay : IIncrementalGenerator
{
    private const string Key = "magicframes.findings";

    public static bool HasWork(AnalyzerConfigOptionsProvider config) => config.GlobalOptions.TryGetValue(Key, out _);

    /// <summary>The text of the configuration file.</summary>
    public static string ConfigFor(IEnumerable<Finding> findings)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var finding in findings)
        {
            finding.Write(writer);
        }

        return $"is_global = true\n{Key} = {Convert.ToBase64String(bytes.ToArray())}\n";
    }

    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.AnalyzerConfigOptionsProvider, Report);

    private static void Report(SourceProductionContext output, AnalyzerConfigOptionsProvider config)
    {
        if (!config.GlobalOptions.TryGetValue(Key, out var base64))
        {
            return;
        }

        using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(base64)));
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            output.ReportDiagnostic(ToDiagnostic(Finding.Read(reader)));
        }
    }

    private static Diagnostic ToDiagnostic(Finding finding)
    {
        var rule = Rules.All.First(each => each.Id == finding.Id);
        var isError = finding.Severity == DiagnosticSeverity.Error;

        // After a generator's error the compiler never looks at method bodies. After a promoted warning it does.
        var defaultSeverity = isError ? DiagnosticSeverity.Warning : finding.Severity;
        return Diagnostic.Create(
            finding.Id,
            rule.Category,
            finding.Message,
            finding.Severity,
            defaultSeverity,
            isEnabledByDefault: true,
            warningLevel: isError ? 0 : 1,
            title: rule.Title,
            helpLink: rule.HelpLinkUri,
            location: finding.Place.Path == ""
                ? null
                : Location.Create(finding.Place.Path, default, finding.Place.Span),
            customTags: isError ? [WellKnownDiagnosticTags.NotConfigurable] : rule.CustomTags
        );
    }
}
