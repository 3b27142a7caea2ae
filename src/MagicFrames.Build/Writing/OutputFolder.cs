using System.Text;
using MagicFrames.Build.Generating;
using MagicFrames.Build.Reading;
using MagicFrames.Build.Reporting;

namespace MagicFrames.Build.Writing;

/// <summary>Writes what the two later compiler calls read, and the lists from which Rewrite.targets takes it.</summary>
internal sealed class OutputFolder(BuildRequest request, Copies copies)
{
    /// <summary>Generated files to compile, under the paths that the compiler would give them.</summary>
    private readonly MappedFolder generated = new(request, "generated", request.GeneratedFolder);

    /// <summary>
    /// Generated files as their generators wrote them, for the symbols to hold. Where an embedded and a compiled file
    /// have one path, the compiler takes the text and the hash of the embedded one.
    /// </summary>
    private readonly MappedFolder embedded = new(request, "embedded", request.GeneratedFolder);

    /// <summary>
    /// The symbols list each copy, though no code maps to it, and Source Link cannot fetch it. So they hold a short
    /// note under its path. The copy itself would put the user's source there.
    /// </summary>
    private readonly MappedFolder notes = new(request, "notes", copies.Root);

    public void Write(BuildResult whole)
    {
        // Empty lists tell the targets that the project is to be compiled as it is.
        var result = whole.IsEmpty ? BuildResult.Nothing : whole;
        string[] compiled =
        [
            .. result.Sources.Select(copies.WriteToCompile),
            .. result.Generated.Select(WriteToCompile),
        ];
        string[] checkedFiles = [.. result.Sources.Select(copies.WriteToCheck), .. WriteStandIns(result)];
        MappedFolder[] mapped = [generated, embedded, notes];

        WriteList("embed.txt", [.. result.Generated.Select(WriteToEmbed), .. WriteNotes(result)]);
        WriteList("pathmap.txt", mapped.Select(folder => folder.Mapping));
        WriteList("configs.txt", copies.Configs);
        WriteList("capture.txt", CaptureReport.Lines([.. whole.SourcesAndPages]));
        if (result.Findings.Count > 0)
        {
            WriteList("findings.globalconfig", [DiagnosticRelay.ConfigFor(result.Findings)]);
        }

        copies.DeleteTheRest();
        Array.ForEach(mapped, folder => folder.Files.DeleteTheRest());

        // These come last. To the targets, the first proves that the step ran, and the second that it found no error.
        WriteList("check.txt", checkedFiles);
        if (!result.HasErrors)
        {
            WriteList("compile.txt", compiled);
        }
    }

    private string WriteToCompile(GeneratedFile file)
    {
        if (file.Page is { Rewritten: not null } page)
        {
            return copies.WriteToCompile(page);
        }

        var text = file.Redirected ?? file.Tree.GetText().ToString();
        return generated.Files.Write(generated.PathFor(file.Tree.FilePath), text);
    }

    private string WriteToEmbed(GeneratedFile file)
    {
        var text = file.Tree.GetText();
        var path = embedded.PathFor(file.Tree.FilePath);
        return embedded.Files.Write(path, text.ToString(), text.Encoding ?? Encoding.UTF8);
    }

    private IEnumerable<string> WriteNotes(BuildResult result)
    {
        var copied = result.SourcesAndPages.Where(file => request.HasSourceLink && file.Rewritten is not null);
        foreach (var original in copied.Select(file => file.Original))
        {
            var note = $"// MagicFrames compiled a rewritten copy of {Path.GetFileName(original.FilePath)} here.\n";
            yield return notes.Files.Write(notes.PathFor(copies.PathToCompile(original)), note);
        }
    }

    private string[] WriteStandIns(BuildResult result) =>
        result.StandIns is { } source
            ? [generated.Files.Write(Path.Combine(generated.Files.Root, "Results.g.cs"), source)]
            : [];

    /// <summary>In one step, so that a build that is stopped leaves no part of a list.</summary>
    private void WriteList(string name, IEnumerable<string> lines)
    {
        var path = Path.Combine(request.Folder, name);
        File.WriteAllLines(path + ".new", lines);
        File.Move(path + ".new", path, overwrite: true);
    }
}
