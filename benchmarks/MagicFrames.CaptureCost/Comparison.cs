using System.Diagnostics;
using System.Runtime.Loader;

namespace MagicFrames.CaptureCost;

/// <summary>
/// Loads several builds of this program side by side, and prints each one's costs as ratios to the first. Builds take
/// turns and the fastest turn counts, so that a slow spell of the machine does not fall on one of them.
/// </summary>
[CaptureLocals(false)]
internal static class Comparison
{
    private const int SecondsPerWorkload = 10;
    private const int FirstCallRounds = 7;

    public static void Print(string[] folders)
    {
        var paths = Array.ConvertAll(folders, folder => Path.GetFullPath($"{folder}/MagicFrames.CaptureCost.dll"));
        var builds = Array.ConvertAll(paths, LoadProbes);
        Console.WriteLine($"{"",-28}{string.Concat(folders.Select(folder => $"{Path.GetFileName(folder),10}"))}");

        PrintRow("stack, first call (bytes)", Array.ConvertAll(builds, BytesPerLevel));
        foreach (var workload in Probes.WorkloadNames)
        {
            PrintRow($"{workload}, steady (ms)", Steady(builds, workload));
            PrintRow($"{workload}, first call (ms)", FirstCalls(paths, workload));
        }

        PrintRow("stack, optimized (bytes)", Array.ConvertAll(builds, BytesPerLevel));
        PrintRow("assembly (KiB)", Array.ConvertAll(paths, path => new FileInfo(path).Length / 1024.0));
    }

    private static void PrintRow(string label, double[] costs)
    {
        var ratios = costs.Skip(1).Select(cost => $"{cost / costs[0],9:F2}x");
        Console.WriteLine($"{label,-28}{costs[0],10:G4}{string.Concat(ratios)}");
    }

    private static Type LoadProbes(string path) =>
        new AssemblyLoadContext(path).LoadFromAssemblyPath(path).GetType(typeof(Probes).FullName!)!;

    private static T Ask<T>(Type probes, string method, params object[] arguments) =>
        (T)probes.GetMethod(method)!.Invoke(null, arguments)!;

    private static double BytesPerLevel(Type probes) => Ask<double>(probes, nameof(Probes.BytesPerLevel));

    private static double[] Steady(Type[] builds, string workload)
    {
        var runs = Array.ConvertAll(builds, build => Ask<Func<long>>(build, nameof(Probes.Timed), workload));
        if (runs.Select(run => run()).Distinct().Count() != 1)
        {
            throw new InvalidOperationException($"The builds give different results for '{workload}'.");
        }

        var fastest = Array.ConvertAll(runs, _ => double.MaxValue);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < SecondsPerWorkload;)
        {
            for (var i = 0; i < runs.Length; i++)
            {
                var start = Stopwatch.GetTimestamp();
                runs[i]();
                fastest[i] = Math.Min(fastest[i], Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return fastest;
    }

    private static double[] FirstCalls(string[] paths, string workload)
    {
        var fastest = Array.ConvertAll(paths, _ => double.MaxValue);
        for (var round = 0; round < FirstCallRounds; round++)
        {
            for (var i = 0; i < paths.Length; i++)
            {
                var start = new ProcessStartInfo("dotnet", [paths[i], "first-call", workload]) { RedirectStandardOutput = true };
                using var process = Process.Start(start)!;
                fastest[i] = Math.Min(fastest[i], double.Parse(process.StandardOutput.ReadToEnd()));
            }
        }

        return fastest;
    }
}
