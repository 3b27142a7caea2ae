using System.Collections.Immutable;
using MagicFrames.Rewriter.Model;

namespace MagicFrames.Build.Reading;

/// <summary>
/// All that Rewrite.targets hands over: the hosting compiler call's own inputs, and <c>request.txt</c>. That is the
/// call's first additional file, and has a <c>kind=value</c> on each line.
/// </summary>
internal sealed class BuildRequest
{
    private readonly ILookup<string, string> values;
    private readonly Dictionary<string, AdditionalText> texts = [];

    public BuildRequest(
        CSharpCompilation host,
        ImmutableArray<AdditionalText> additionalTexts,
        AnalyzerConfigOptionsProvider config
    )
    {
        Host = host;
        Config = config;
        Paths = (SourceFileResolver)host.Options.SourceReferenceResolver!;
        var requestFile = Resolve(additionalTexts[0].Path);
        Folder = Path.GetDirectoryName(requestFile)!;

        // Not through the compiler, which would read it in the project's code page.
        values = File.ReadLines(requestFile)
            .Select(line => line.Split('=', 2))
            .Where(parts => parts is [_, { Length: > 0 }])
            .ToLookup(parts => parts[0], parts => parts[1]);
        foreach (var text in additionalTexts)
        {
            texts.TryAdd(Resolve(text.Path), text);
        }
    }

    /// <summary>Has the project's references and options, but none of its code.</summary>
    public CSharpCompilation Host { get; }

    public AnalyzerConfigOptionsProvider Config { get; }

    /// <summary>The compiler's rules for paths, with the project's <c>PathMap</c>.</summary>
    public SourceFileResolver Paths { get; }

    /// <summary>Where the step's own files go.</summary>
    public string Folder { get; }

    /// <summary>The compiler's working folder. Behind a symbolic link, MSBuild has another path for it.</summary>
    public string ProjectFolder => Paths.BaseDirectory!;

    /// <summary>Where the compiler says that generated files are, whether or not it writes them.</summary>
    public string GeneratedFolder => Path.TrimEndingDirectorySeparator(Resolve(values["generated"].First()));

    public CSharpParseOptions ParseOptions => (CSharpParseOptions)Host.SyntaxTrees[0].Options;

    public string? OutputType => values["outputType"].FirstOrDefault();

    public string? StartupObject => values["startupObject"].FirstOrDefault();

    public bool HasSourceLink => values.Contains("sourceLink");

    public IEnumerable<AdditionalText> Sources => Files("source").Select(path => texts[path]);

    public IEnumerable<AdditionalText> AdditionalFiles => Files("additional").Select(path => texts[path]);

    public IEnumerable<string> Configs => Files("config");

    public IEnumerable<string> Analyzers => Files("analyzer");

    /// <summary>Folders whose files never change: the SDK's and NuGet's.</summary>
    public IEnumerable<string> ImmutableFolders => values["immutable"];

    public RewriteOptions Options
    {
        get
        {
            var profile = Resolve("magicframes.profile");
            return RewriteOptions.From(Property) with
            {
                ProfilePath = profile,
                ProfileText = File.Exists(profile) ? File.ReadAllText(profile) : null,
            };
        }
    }

    public AdditionalText? TextAt(string path) => texts.GetValueOrDefault(path);

    /// <summary>The full path that the compiler gives a file.</summary>
    public string Resolve(string path) => Path.GetFullPath(path, ProjectFolder);

    private string? Property(string name) =>
        Config.GlobalOptions.TryGetValue("build_property." + name, out var value) ? value : null;

    private IEnumerable<string> Files(string kind) => values[kind].Select(Resolve).Distinct();
}
