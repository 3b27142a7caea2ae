namespace MagicFrames.Profiling;

/// <summary>The counters of one source file's functions.</summary>
internal sealed record CountedFile(string ProfilePath, string[] Functions, long[] Counts);

/// <summary>A function, and the percentage of the run that capture's bookkeeping took in it.</summary>
internal sealed record FunctionShare(string ProfilePath, string Name, double Percent);

/// <summary>Chooses the fewest functions whose exemption makes capture all but free.</summary>
internal static class DearFunctions
{
    /// <summary>What one count stands for: a store of the point's number, and its share of the copies.</summary>
    private const double NanosecondsPerCount = 0.4;

    /// <summary>Functions are exempted, dearest first, until all the rest together take less than this.</summary>
    private const double AcceptedPercent = 0.5;

    /// <summary>A function that takes less than this is never worth the loss of its values.</summary>
    private const double SmallestPercent = 0.01;

    public static List<FunctionShare> Of(IEnumerable<CountedFile> files, TimeSpan run)
    {
        var dearestFirst = Shares(files, run).OrderByDescending(function => function.Percent).ToList();
        var remaining = dearestFirst.Sum(function => function.Percent);
        var dear = new List<FunctionShare>();
        foreach (var function in dearestFirst)
        {
            if (remaining <= AcceptedPercent || function.Percent < SmallestPercent)
            {
                break;
            }

            dear.Add(function);
            remaining -= function.Percent;
        }

        return dear;
    }

    private static IEnumerable<FunctionShare> Shares(IEnumerable<CountedFile> files, TimeSpan run)
    {
        var nanoseconds = Math.Max(1, run.TotalNanoseconds);
        foreach (var file in files)
        {
            for (var i = 0; i < file.Functions.Length; i++)
            {
                var percent = 100 * file.Counts[i] * NanosecondsPerCount / nanoseconds;
                yield return new FunctionShare(file.ProfilePath, file.Functions[i], Math.Min(100, percent));
            }
        }
    }
}
