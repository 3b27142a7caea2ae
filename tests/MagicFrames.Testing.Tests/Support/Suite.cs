namespace MagicFrames.Testing.Tests;

/// <summary>A user's test project for one framework, with the cases of Suites/ and the package.</summary>
/// <param name="Name">The project's.</param>
/// <param name="File">The framework's own cases.</param>
/// <param name="Symbols">What those are compiled with.</param>
/// <param name="Packages">Each as <c>name/version</c>.</param>
internal sealed record Suite(string Name, string File, string Symbols, params string[] Packages)
{
    private const string TestSdk = "Microsoft.NET.Test.Sdk/18.0.1";
    private const string Trx = "Microsoft.Testing.Extensions.TrxReport/2.5.3";
    private const string XunitAdapter = "xunit.runner.visualstudio/3.1.5";

    private static readonly Suite[] Newest =
    [
        new("xunit2", "Xunit.cs", "XUNIT2", TestSdk, "xunit/2.9.3", XunitAdapter)
        {
            OwnMessage = "Assert.True() Failure",
            RunsAnalyzers = true,
        },
        new("xunit3", "Xunit.cs", "XUNIT3;TAXES", TestSdk, "xunit.v3/4.0.3", "xunit.runner.visualstudio/4.0.1")
        {
            OwnMessage = "Assert.True() Failure",
            TrxOption = "--report-xunit-trx",
        },
        new("nunit", "NUnit.cs", "NUNIT", TestSdk, "NUnit/5.0.0", "NUnit3TestAdapter/6.3.1", Trx)
        {
            OwnMessage = "Assert.That(Shop.Twice(order.Total), Is.GreaterThan(limit))",
            TrxOption = "--report-trx",
        },
        new("mstest", "MSTest.cs", "MSTEST", "MSTest/4.5.3")
        {
            OwnMessage = "Shop.Twice(order.Total) > limit",
            TrxOption = "--report-trx",
        },
        new("tunit", "TUnit.cs", "TUNIT", "TUnit/1.87.0")
        {
            OwnMessage = "Assert.That(Shop.Twice(order.Total)).IsGreaterThan(limit)",
            TrxOption = "--report-trx",
            HasVSTest = false,
        },
    ];

    private static readonly Suite[] Older =
    [
        new("xunit2-4", "Xunit.cs", "XUNIT2;NO_MULTIPLE", TestSdk, "xunit/2.4.1", XunitAdapter)
        {
            OwnMessage = "Assert.True() Failure",
        },
        new("xunit3-3", "Xunit.cs", "XUNIT3", TestSdk, "xunit.v3/3.2.2", XunitAdapter)
        {
            OwnMessage = "Assert.True() Failure",
            TrxOption = "--report-xunit-trx",
        },
        new("nunit3", "NUnit.cs", "NUNIT", TestSdk, "NUnit/3.14.0", "NUnit3TestAdapter/4.6.0")
        {
            OwnMessage = "Expected: greater than 7001",
        },
        new("nunit4", "NUnit.cs", "NUNIT", TestSdk, "NUnit/4.3.2", "NUnit3TestAdapter/5.0.0")
        {
            OwnMessage = "Assert.That(Shop.Twice(order.Total), Is.GreaterThan(limit))",
        },
        new("mstest3", "MSTest.cs", "MSTEST;MSTEST3;NO_MULTIPLE", "MSTest/3.6.4")
        {
            OwnMessage = "Assert.IsTrue failed.",
        },
    ];

    /// <summary>Each takes a build, so the older ones run only when <c>MAGICFRAMES_OLDER_FRAMEWORKS</c> is 1.</summary>
    public static IReadOnlyList<Suite> All { get; } =
        Environment.GetEnvironmentVariable("MAGICFRAMES_OLDER_FRAMEWORKS") == "1" ? [.. Newest, .. Older] : Newest;

    /// <summary>What the framework itself says of the test <c>AssertionFails</c>.</summary>
    public required string OwnMessage { get; init; }

    /// <summary>Asks Microsoft.Testing.Platform for a TRX file; null for a framework that does not run on it.</summary>
    public string TrxOption { get; init; }

    public bool HasVSTest { get; init; } = true;

    public bool RunsAnalyzers { get; init; }

    public IEnumerable<Runner> Runners =>
        Enum.GetValues<Runner>().Where(runner => runner == Runner.VSTest ? HasVSTest : TrxOption is not null);

    public static Suite Named(string name) => All.Single(suite => suite.Name == name);

    public bool Defines(string symbol) => Symbols.Split(';').Contains(symbol);
}
