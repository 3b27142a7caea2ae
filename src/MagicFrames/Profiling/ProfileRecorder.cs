using System.ComponentModel;
using System.Runtime;
using System.Runtime.InteropServices;
using MagicFrames.Profiling;

namespace MagicFrames.CompilerServices;

/// <summary>Counts capture's bookkeeping in a recording build, and writes the profiles when the program ends.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProfileRecorder
{
    private static readonly List<CountedFile> Files = [];

    /// <summary>A registration lasts only while something refers to it.</summary>
    private static readonly List<PosixSignalRegistration> Signals = [];

    /// <summary>Gives a counter for each function of a file, to which that function adds its own work.</summary>
    /// <param name="profilePath">The profile of the file's project.</param>
    /// <param name="functions">The functions' names, as a profile has them.</param>
    public static long[] Register(string profilePath, string[] functions)
    {
        ArgumentNullException.ThrowIfNull(functions);
        var file = new CountedFile(profilePath, functions, new long[functions.Length]);
        lock (Files)
        {
            if (Files.Count == 0)
            {
                SaveAtTheEnd();
            }

            Files.Add(file);
        }

        return file.Counts;
    }

    /// <summary>A program can end in several of these ways at once. Saving twice is harmless, as runs merge.</summary>
    private static void SaveAtTheEnd()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Save();
        AppDomain.CurrentDomain.UnhandledException += (_, _) => Save();
        if (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS() || OperatingSystem.IsWindows())
        {
            Signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Save()));
            Signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Save()));
        }
    }

    private static void Save()
    {
        lock (Files)
        {
            var dear = DearFunctions.Of(Files, TimeSpentRunning());
            foreach (var path in Files.Select(file => file.ProfilePath).Distinct())
            {
                var shares = dear.Where(function => function.ProfilePath == path);
                ProfileFile.Add(path, [.. shares.Select(each => KeyValuePair.Create(each.Name, each.Percent))]);
            }
        }
    }

    /// <summary>
    /// Processor time, so that waiting does not count, and less compiling, which a long run amortises.
    /// </summary>
    private static TimeSpan TimeSpentRunning()
    {
        var total = OperatingSystem.IsBrowser() ? TimeSpan.Zero : Environment.CpuUsage.TotalTime;

        // The compiler's time is by the clock, and on a busy machine can be more than the processor time that it had.
        var compiling = JitInfo.GetCompilationTime();
        return compiling < total / 2 ? total - compiling : total / 2;
    }
}
