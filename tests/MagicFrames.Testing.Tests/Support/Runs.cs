using System.Collections.Concurrent;
using System.Diagnostics;
using MagicFrames.Package.Tests;
using MagicFrames.Testing.Tests;

[assembly: AssemblyFixture(typeof(Runs))]

// The builds would only take the cores from each other, and from the other test projects.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace MagicFrames.Testing.Tests;

/// <summary>Builds each suite once and runs it once under each runner, when a test first asks.</summary>
public sealed class Runs : IAsyncLifetime
{
    private readonly ConcurrentDictionary<string, Lazy<Task<Outcome>>> builds = [];
    private readonly ConcurrentDictionary<(string, Runner), Lazy<Task<SuiteRun>>> runs = [];

    internal Packages Packages { get; } = new();

    public async ValueTask InitializeAsync() => await Packages.Pack();

    public ValueTask DisposeAsync()
    {
        Packages.Delete();
        return ValueTask.CompletedTask;
    }

    internal string FolderOf(string suite) => Path.Combine(Packages.Root, suite);

    internal Task<Outcome> Build(string suite) =>
        builds.GetOrAdd(suite, _ => new(() => SuiteProject.Build(Suite.Named(suite), FolderOf(suite), Packages))).Value;

    internal Task<SuiteRun> Of(string suite, Runner runner)
    {
        var reports = Path.Combine(FolderOf(suite), $"reports-{runner}");
        return runs.GetOrAdd((suite, runner), _ => new(() => Run(suite, runner, reports))).Value;
    }

    internal async Task<SuiteRun> Run(string suite, Runner runner, string reportFolder, params string[] more)
    {
        (await Build(suite)).Succeeded();
        var folder = FolderOf(suite);
        var results = Path.Combine(folder, $"results-{Guid.NewGuid():N}");
        var assembly = Path.Combine(folder, "bin", "Debug", "net10.0", "Suite.dll");
        string[] arguments = runner == Runner.VSTest
            ? ["vstest", assembly, "--logger:trx", "--logger:console", $"--ResultsDirectory:{results}", .. more]
            : [assembly, Suite.Named(suite).TrxOption, "--no-ansi", "--results-directory", results, .. more];

        var start = Command.StartInfo("dotnet", folder, arguments);
        start.Environment["TESTINGPLATFORM_TELEMETRY_OPTOUT"] = "1";
        start.Environment["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        start.Environment["MAGICFRAMES_TEST_REPORTS"] = reportFolder;
        var console = await OutputOf(start);
        var trx = Directory.Exists(results) ? Directory.GetFiles(results, "*.trx") : [];
        Assert.True(trx.Length == 1, console);
        return SuiteRun.Read(console, trx[0], reportFolder);
    }

    private static async Task<string> OutputOf(ProcessStartInfo start)
    {
        using var process = Process.Start(start);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await using var kill = limit.Token.Register(() => process.Kill(entireProcessTree: true));
        var error = process.StandardError.ReadToEndAsync();
        return await process.StandardOutput.ReadToEndAsync() + await error;
    }
}
