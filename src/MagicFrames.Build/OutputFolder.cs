using System.Text;
using MagicFrames.Rewriter;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Build;

/// <summary>Writes the copies under obj/, and the lists from which Rewrite.targets takes its compiler calls' sources.</summary>
internal sealed class OutputFolder(BuildRequest request, FileSettings settings)
{
    private readonly string copies = Path.Combine(request.Folder, "src");
    private readonly Dictionary<string, string> folderByConfig = [];
    private readonly HashSet<string> written = [];

    /// <summary>Every copy lies equally deep, so one relative path serves them all.</summary>
    public string PathFromCopy(string path) =>
        Path.GetRelativePath(Path.Combine(copies, "config", "purpose", "key"), path);

    public void Write(IReadOnlyList<RewrittenFile> files)
    {
        // Empty lists tell the targets that the project is to be compiled as it is.
        var listed = files.Any(file => file.Rewritten is not null) ? files : [];
        string[] compiled = [.. listed.Select(file => Copy(file, "compile", file.Rewritten))];
        File.WriteAllLines(
            Path.Combine(request.Folder, "check.txt"),
            [.. listed.Select(file => Copy(file, "check", file.Checked))]
        );
        File.WriteAllLines(Path.Combine(request.Folder, "configs.txt"), folderByConfig.Values.Select(ConfigIn));
        File.WriteAllLines(Path.Combine(request.Folder, "capture.txt"), CaptureReport(files));
        foreach (
            var stale in Directory.Exists(copies)
                ? Directory.GetFiles(copies, "*", SearchOption.AllDirectories).Except(written)
                : []
        )
        {
            File.Delete(stale);
        }

        // Last, and in one step: the targets take this file for proof that all the rest is there.
        var list = Path.Combine(request.Folder, "compile.txt");
        File.WriteAllLines(list + ".new", compiled);
        File.Move(list + ".new", list, overwrite: true);
    }

    private static string ConfigIn(string folder) => Path.Combine(folder, ".editorconfig");

    private static IEnumerable<string> CaptureReport(IReadOnlyList<RewrittenFile> files) =>
        [
            $"instrumented: {files.Sum(file => file.Coverage.Whole)}",
            $"instrumented in part: {files.Sum(file => file.Coverage.Partial)}",
            $"cannot throw: {files.Sum(file => file.Coverage.CannotThrow)}",
            $"left alone: {files.Sum(file => file.Coverage.LeftAlone)}",
            .. files
                .SelectMany(file => file.Diagnostics)
                .Where(each => each.Id == Rules.LeftAlone.Id || each.Id == Rules.NotInstrumented.Id)
                .Select(each => each.ToString()),
        ];

    /// <summary>The path to compile: the copy's if there is a text for one, else the original's.</summary>
    private string Copy(RewrittenFile file, string purpose, string? text)
    {
        var original = file.Original.FilePath;
        if (text is null)
        {
            return original;
        }

        var config = settings.ConfigFor(original);
        if (!folderByConfig.TryGetValue(config, out var folder))
        {
            folderByConfig[config] = folder = Path.Combine(copies, $"{folderByConfig.Count}");
            WriteFile(ConfigIn(folder), config);
        }

        // The name stays, since it can mark a file as generated. The folder is the same wherever the project is checked out.
        var key = Snippets.StableHash(Path.GetRelativePath(request.ProjectFolder, original).Replace('\\', '/'));
        var path = Path.Combine(folder, purpose, key, Path.GetFileName(original));
        WriteFile(path, text);
        return path;
    }

    private void WriteFile(string path, string text)
    {
        written.Add(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);

        // The byte-order mark wins over any code page that the project sets for its own files.
        File.WriteAllText(path, text, Encoding.UTF8);
    }
}
