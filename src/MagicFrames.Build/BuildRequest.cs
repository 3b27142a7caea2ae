using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace MagicFrames.Build;

/// <summary>What Rewrite.targets asks for: its request.txt, which has a <c>kind=value</c> on each line and is the first additional file.</summary>
internal sealed class BuildRequest
{
    private readonly ILookup<string, string> values;
    private readonly Dictionary<string, AdditionalText> texts = [];

    public BuildRequest(ImmutableArray<AdditionalText> additionalTexts)
    {
        Folder = Path.GetDirectoryName(additionalTexts[0].Path)!;

        // Not through the compiler, which would read it in the project's code page.
        values = File.ReadLines(additionalTexts[0].Path)
            .Select(line => line.Split('=', 2))
            .Where(parts => parts is [_, { Length: > 0 }])
            .ToLookup(parts => parts[0], parts => parts[1]);
        foreach (var text in additionalTexts)
        {
            texts.TryAdd(Path.GetFullPath(text.Path), text);
        }
    }

    public string Folder { get; }

    public string ProjectFolder => values["project"].First();

    public IEnumerable<AdditionalText> Sources => Texts("source");

    public IEnumerable<AdditionalText> AdditionalFiles => Texts("additional");

    public IEnumerable<string> Configs => values["config"].Distinct();

    public IEnumerable<string> Analyzers => values["analyzer"].Distinct();

    /// <summary>Folders whose files never change: the SDK's and NuGet's.</summary>
    public IEnumerable<string> ImmutableFolders => values["immutable"];

    public AdditionalText? TextAt(string path) => texts.GetValueOrDefault(path);

    private IEnumerable<AdditionalText> Texts(string kind) =>
        values[kind].Select(Path.GetFullPath).Distinct().Select(path => texts[path]);
}
