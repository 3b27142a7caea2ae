using System.Diagnostics;

namespace MagicFrames.Samples.Tests.Samples;

/// <summary>What a sample printed, and how it exited.</summary>
internal sealed record SampleRun(string Output, string Error, int ExitCode = 0)
{
    /// <summary>Runs the sample in <c>samples/<paramref name="sample"/></c>, which must succeed.</summary>
    public static async Task<SampleRun> Of(string sample, params string[] arguments)
    {
        var run = await WithAnyExitCode(sample, arguments);
        Assert.True(run.ExitCode == 0, $"{sample} exited with {run.ExitCode}:\n{run.Error}");
        return run;
    }

    /// <summary>Runs a sample that may be meant to fail. Its standard input holds <paramref name="input"/>.</summary>
    public static async Task<SampleRun> WithAnyExitCode(string sample, string[] arguments = null, string input = "")
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [AssemblyOf(sample), .. arguments ?? []])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using var stop = hung.Token.Register(process.Kill);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        return new(Normalized(await output), Normalized(await error), process.ExitCode);
    }

    private static string AssemblyOf(string sample)
    {
        var project = Directory.GetFiles(Repository.PathOf("samples", sample), "*.csproj").Single();
        return Repository.PathOf("samples", sample, Repository.OutputFolder, Path.GetFileNameWithoutExtension(project) + ".dll");
    }

    private static string Normalized(string text) => text.ReplaceLineEndings("\n").TrimEnd();
}
