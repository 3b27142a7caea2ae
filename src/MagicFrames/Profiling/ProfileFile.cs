using System.Text;
using MagicFrames.Shared;

namespace MagicFrames.Profiling;

/// <summary>Adds a run to a project's <c>magicframes.profile</c>, losing neither the run nor what was there.</summary>
internal static class ProfileFile
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    /// <summary>Never throws: the program is ending, and its exit code is not ours to change.</summary>
    public static void Add(string path, KeyValuePair<string, double>[] run)
    {
        try
        {
            Merge(path, run);
        }
        catch (DamagedProfileException damage)
        {
            Rescue(path, run, $"line {damage.Line} is damaged: {damage.Message}");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Rescue(path, run, failure.Message.TrimEnd('.'));
        }
    }

    private static void Merge(string path, KeyValuePair<string, double>[] run)
    {
        // Test hosts that end together would otherwise each write over the other's run.
        using var turn = WaitForTurn(path + ".lock");
        var before = File.Exists(path) ? File.ReadAllText(path) : null;
        var shares = before is null ? [] : ProfileFormat.Read(before);
        var count = shares.Count;
        foreach (var (function, percent) in run)
        {
            ProfileFormat.Merge(shares, function, percent);
        }

        // Shares differ a little in each run, which alone is no reason for a change in version control, or a rebuild.
        if (before is null || shares.Count > count)
        {
            Replace(path, ProfileFormat.Write(shares));
        }
    }

    /// <summary>Only one process can have the file open, and it is deleted when that one closes it.</summary>
    private static FileStream WaitForTurn(string lockPath)
    {
        var giveUpAt = DateTime.UtcNow + LongestWait;
        while (true)
        {
            try
            {
                return new FileStream(
                    lockPath,
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None,
                    bufferSize: 1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException busy) when (busy is not DirectoryNotFoundException && DateTime.UtcNow < giveUpAt)
            {
                Thread.Sleep(20);
            }
        }
    }

    /// <summary>The new text is whole on the disk before it takes the old one's place.</summary>
    private static void Replace(string path, string text)
    {
        var draft = path + ".new";
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create))
            {
                stream.Write(Encoding.UTF8.GetBytes(text));
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>
    /// Standard error is the one place that is sure to be there, as when the project's folder is not.
    /// </summary>
    private static void Rescue(string path, KeyValuePair<string, double>[] run, string reason)
    {
        Console.Error.WriteLine(
            $"MagicFrames could not add this run to '{path}', which is unchanged: {reason}. "
                + "Add the lines below to it, or save them under that name."
        );
        Console.Error.Write(ProfileFormat.Write(run));
    }
}
