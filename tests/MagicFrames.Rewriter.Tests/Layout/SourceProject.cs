using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MagicFrames.Rewriter.Tests;

/// <summary>The source files of one project under <c>src</c>, and which of its folders use which.</summary>
internal sealed class SourceProject
{
    private static readonly string[] FoldersWithoutOurCode = ["bin", "obj", "msbuild"];

    private readonly string root;

    public SourceProject(string name)
    {
        Name = name;
        root = Path.Combine(Repository.Root, "src", name);
        Files =
        [
            .. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Where(path => !FoldersWithoutOurCode.Contains(FolderOf(path)))
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
        ];
    }

    public static IEnumerable<string> Names =>
        Directory.GetDirectories(Path.Combine(Repository.Root, "src"), "MagicFrames*").Select(Path.GetFileName);

    public string Name { get; }

    public SyntaxTree[] Files { get; }

    public IEnumerable<string> Folders => Files.Select(FolderOf).Where(folder => folder != "").Distinct();

    /// <summary>Empty for a file at the project's root.</summary>
    public string FolderOf(SyntaxTree file) => FolderOf(file.FilePath);

    /// <summary>The folders whose internal types a file imports, or whose support types it names.</summary>
    public IEnumerable<(string Folder, string Through)> FoldersUsedBy(SyntaxTree file, Compilation compilation)
    {
        var nodes = file.GetRoot().DescendantNodes().ToList();
        var imported = nodes.OfType<UsingDirectiveSyntax>().Select(directive => $"{directive.Name}.").ToList();
        var namespaces = Folders
            .Where(folder => imported.Exists(name => name.StartsWith($"{Name}.{folder}.", StringComparison.Ordinal)))
            .Select(folder => (folder, "its namespace"));

        // Binding every name would take many seconds, so only those are bound that could be one of the project's types.
        var model = compilation.GetSemanticModel(file);
        var types = nodes.OfType<SimpleNameSyntax>()
            .Where(name => compilation.ContainsSymbolsWithName(name.Identifier.ValueText, SymbolFilter.Type))
            .Select(name => model.GetSymbolInfo(name).Symbol)
            .OfType<INamedTypeSymbol>()
            .Where(type => type.Locations[0].IsInSource && !IsUsersApi(type))
            .Select(type => (HomeOf(type), type.Name));
        return namespaces.Concat(types).Distinct();
    }

    public Compilation Compile() => Sandbox.Compilation("").RemoveAllSyntaxTrees().AddSyntaxTrees(Files);

    private static bool IsUsersApi(INamedTypeSymbol type) =>
        type.DeclaredAccessibility == Accessibility.Public && type.ContainingNamespace.Name == "MagicFrames";

    /// <summary>A partial type belongs where its main file is: <c>Frame.cs</c>, not <c>Frame.Find.cs</c>.</summary>
    private string HomeOf(INamedTypeSymbol type) =>
        FolderOf(type.Locations.Select(place => place.SourceTree).MinBy(file => Path.GetFileName(file.FilePath).Length));

    private string FolderOf(string path) =>
        Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : "";
}
