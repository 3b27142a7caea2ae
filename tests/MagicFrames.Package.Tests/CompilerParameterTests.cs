using System.Reflection;
using System.Xml.Linq;

namespace MagicFrames.Package.Tests;

/// <summary>
/// Rewrite.targets calls the compiler twice, and must pass what the SDK passes. When a new SDK has a new parameter,
/// pass it too, or list it here with the reason.
/// </summary>
public class CompilerParameterTests
{
    private static readonly string[] DifferInBoth =
    [
        // Our calls write to a folder of their own.
        "Condition", "OutputAssembly", "OutputRefAssembly", "DocumentationFile", "NoLogo",

        // They have their own inputs, made from the SDK's.
        "Sources", "Analyzers", "DisabledWarnings",

        // These shape only the assembly and its symbols, which our calls throw away.
        "BaseAddress", "DebugType", "EmbedAllSources", "EmbeddedFiles", "EmitDebugInformation", "FileAlignment",
        "HighEntropyVA", "Instrument", "LinkResources", "NoWin32Manifest", "PdbFile", "Prefer32Bit", "Resources",
        "SourceLink", "SubsystemVersion", "Win32Icon", "Win32Manifest", "Win32Resource",

        // These are for editors.
        "ProvideCommandLineArgs", "SkipCompilerExecution", "UseHostCompilerIfAvailable", "VsSessionGuid",
    ];

    private static readonly string[] DifferInTheHost =
    [
        // It compiles an empty library, and is told of the project's kind in request.txt.
        "AdditionalFiles", "TargetType", "MainEntryPoint", "ModuleAssemblyName", "RefOnly", "RuntimeMetadataVersion",
        "GeneratedFilesOutputPath", "ProjectName", "TargetFramework",

        // It reports nothing: the check does.
        "CodeAnalysisRuleSet", "ErrorLog", "ErrorReport", "ReportAnalyzer", "ReportIVTs", "SkipAnalyzers",
        "TreatWarningsAsErrors", "WarningLevel", "WarningsAsErrors", "WarningsNotAsErrors",
    ];

    /// <summary>It adds those of its copies.</summary>
    private static readonly string[] DifferInTheCheck = ["AnalyzerConfigFiles"];

    [Fact]
    public void The_call_that_hosts_the_rewriter_passes_what_the_SDK_does() => AssertSameBut(DifferInTheHost, Ours()[0]);

    [Fact]
    public void The_call_that_checks_the_users_code_passes_what_the_SDK_does() => AssertSameBut(DifferInTheCheck, Ours()[1]);

    private static void AssertSameBut(string[] exceptions, XElement ours)
    {
        var differing = Assert.Single(Calls(Metadata("SdkCompilerTargets"))).Attributes()
            .Where(parameter => ours.Attribute(parameter.Name)?.Value != parameter.Value)
            .Select(parameter => parameter.Name.LocalName);

        Assert.Empty(differing.Except(DifferInBoth).Except(exceptions));
    }

    private static XElement[] Ours() => Calls(Path.Combine(Metadata("RepositoryRoot"), "src/MagicFrames.Build/msbuild/Rewrite.targets"));

    private static XElement[] Calls(string file) => [.. XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == "Csc")];

    private static string Metadata(string key) =>
        typeof(Feed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(metadata => metadata.Key == key).Value;
}
