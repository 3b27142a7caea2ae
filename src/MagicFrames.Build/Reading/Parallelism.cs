using System.Collections.Concurrent;

namespace MagicFrames.Build.Reading;

internal static class Parallelism
{
    /// <summary>Keeps the order. Files differ too much in size to be shared out among threads in advance.</summary>
    public static TResult[] SelectInParallel<TFile, TResult>(
        this IEnumerable<TFile> files,
        Func<TFile, TResult> work,
        CancellationToken cancellation
    )
    {
        var oneAtATime = Partitioner.Create(files.ToArray(), loadBalance: true);
        return oneAtATime.AsParallel().AsOrdered().WithCancellation(cancellation).Select(work).ToArray();
    }
}
