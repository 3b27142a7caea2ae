using System.Diagnostics;
using System.Reflection;

namespace MagicFrames.Integrations.Tests.Samples;

/// <summary>A program that a test runs, and ends if it is still running afterwards.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;

    // Only so that a hung program fails its test instead of stopping the run.
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(3));

    public ChildProcess(string program, params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        Errors = process.StandardError.ReadToEndAsync(patience.Token);
    }

    public Task<string> Errors { get; }

    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    private static string SamplePath => typeof(ChildProcess).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "SamplePath")
        .Value;

    public static string PathOfSample(string name) => SamplePath.Replace("{0}", name);

    public static string InRepository(string path) => SamplePath[..SamplePath.IndexOf("samples/{0}")] + path;

    public static ChildProcess OfSample(string name, params string[] arguments) =>
        new(Host, [PathOfSample(name), .. arguments]);

    public async Task<string> LineWithAsync(string text)
    {
        while (await process.StandardOutput.ReadLineAsync(patience.Token) is { } line)
        {
            if (line.Contains(text))
            {
                return line;
            }
        }

        throw new InvalidOperationException($"The program ended without printing '{text}': {await Errors}");
    }

    public async Task<(int ExitCode, string Output)> FinishAsync()
    {
        var output = await process.StandardOutput.ReadToEndAsync(patience.Token);
        await process.WaitForExitAsync(patience.Token);
        return (process.ExitCode, output);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        patience.Dispose();
    }
}
