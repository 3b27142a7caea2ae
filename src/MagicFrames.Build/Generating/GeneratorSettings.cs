using MagicFrames.Build.Reading;

namespace MagicFrames.Build.Generating;

/// <summary>The settings that generators ask for. The host knows the user's sources only as additional files.</summary>
internal sealed class GeneratorSettings(BuildRequest request) : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions => request.Config.GlobalOptions;

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) =>
        request.TextAt(tree.FilePath) is { } text ? GetOptions(text) : GlobalOptions;

    public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => request.Config.GetOptions(textFile);
}
