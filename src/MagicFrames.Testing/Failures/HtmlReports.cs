using System.Text;
using MagicFrames.Reporting;

namespace MagicFrames.Testing.Failures;

/// <summary>Saves a page for each failure, if the environment names a folder for them.</summary>
internal static class HtmlReports
{
    private const string FolderVariable = "MAGICFRAMES_TEST_REPORTS";
    private const int LongestName = 100;

    /// <summary>Gives a line that says where the page is, or why there is none; null if none is wanted.</summary>
    public static string? Save(string test, TestFailure failure)
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is not { Length: > 0 } folder)
        {
            return null;
        }

        if (failure.MainException is not { } exception)
        {
            return null;
        }

        var sections = failure
            .Assertions.Where(each => each.Lines.Count > 0)
            .Select(each => (each.Heading, each.Lines));
        var page = Encoding.UTF8.GetBytes(HtmlReport.Page(exception, [.. sections]));
        try
        {
            using var file = CreateNew(Directory.CreateDirectory(folder).FullName, FileNameOf(test));
            file.Write(page);
            file.Flush();
            return $"Report: {file.Name}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return $"No report was saved in '{folder}', which {FolderVariable} names: {error.Message}";
        }
    }

    private static string FileNameOf(string test)
    {
        var letters = test.Select(letter => char.IsLetterOrDigit(letter) || letter == '.' ? letter : '_');
        return string.Concat(letters.Take(LongestName));
    }

    /// <summary>The rows of a theory have one name, and other processes may be writing to the folder.</summary>
    private static FileStream CreateNew(string folder, string name)
    {
        for (var number = 1; ; number++)
        {
            var path = Path.Combine(folder, number == 1 ? $"{name}.html" : $"{name}-{number}.html");
            try
            {
                if (!Path.Exists(path))
                {
                    return new FileStream(path, FileMode.CreateNew, FileAccess.Write);
                }
            }
            catch (IOException) when (Path.Exists(path))
            {
                // Another test has just taken the name.
            }
        }
    }
}
