using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MagicFrames.Rewriter.Tests;

/// <summary>Holds the source to the map in CONTRIBUTING.md.</summary>
public class SourceLayoutTests
{
    private const int MaxColumns = 120;

    public static TheoryData<string> Projects => [.. SourceProject.Names];

    [Theory, MemberData(nameof(Projects))]
    public void The_map_lists_every_folder(string name) =>
        Assert.Equal(new SourceProject(name).Folders.Order(), MapOf(name).Order());

    [Theory, MemberData(nameof(Projects))]
    public void An_internal_type_is_in_the_namespace_of_its_folder(string name)
    {
        var project = new SourceProject(name);
        var misplaced =
            from file in project.Files
            let expected = $"{name}.{project.FolderOf(file)}".TrimEnd('.')
            from space in file.GetRoot().DescendantNodes().OfType<BaseNamespaceDeclarationSyntax>()
            let actual = space.Name.ToString()
            where actual != expected && !actual.StartsWith($"{expected}.", StringComparison.Ordinal)
            where !actual.StartsWith("System.", StringComparison.Ordinal)
            from type in space.Members.OfType<BaseTypeDeclarationSyntax>()
            where type.Modifiers.Any(SyntaxKind.InternalKeyword)
            select $"{file.FilePath}: {type.Identifier} belongs in {expected}";

        AssertNone(misplaced);
    }

    [Theory, MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_above_it_in_the_map(string name)
    {
        var project = new SourceProject(name);
        var compilation = project.Compile();
        var map = MapOf(name);

        // A file at the root is an entry point, or a type that all may use, so the map has no row for it.
        var wrongWay =
            from file in project.Files
            let folder = project.FolderOf(file)
            where folder != ""
            from use in project.FoldersUsedBy(file, compilation)
            where map.IndexOf(use.Folder) > map.IndexOf(folder)
            select $"{folder}/{Path.GetFileName(file.FilePath)} uses {use.Folder}, through {use.Through}";

        AssertNone(wrongWay);
    }

    [Theory, MemberData(nameof(Projects))]
    public void Lines_are_short(string name) => AssertNone(
        from file in new SourceProject(name).Files
        from line in file.GetText().Lines
        where line.Span.Length > MaxColumns
        select $"{file.FilePath}({line.LineNumber + 1})");

    private static void AssertNone(IEnumerable<string> faults)
    {
        var listed = string.Join('\n', faults);
        Assert.True(listed.Length == 0, listed);
    }

    /// <summary>The folders in the table under a project's heading, in order.</summary>
    private static List<string> MapOf(string project)
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "CONTRIBUTING.md"));
        var section = Regex.Match(page, $@"^### `{Regex.Escape(project)}`$([^#]|(?<!\n)#)*", RegexOptions.Multiline);
        return [.. Regex.Matches(section.Value, @"^\| `(\w+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value)];
    }
}
