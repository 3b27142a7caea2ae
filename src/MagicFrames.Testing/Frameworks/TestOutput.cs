using MagicFrames.CompilerServices;

namespace MagicFrames.Testing.Frameworks;

/// <summary>The running test's own output, which runners show with its result and put in TRX files.</summary>
internal static class TestOutput
{
    private const string MSTestContext = "Microsoft.VisualStudio.TestTools.UnitTesting.TestContext";

    /// <summary>False when the framework has no output for the code that is running. xUnit 2 never has.</summary>
    public static bool TryWrite(TestFramework framework, string text) =>
        MemberPath.TryWriteLine(WriterOf(framework), text);

    // Each framework also collects the console, but the test may have redirected that.
    private static object? WriterOf(TestFramework framework) =>
        framework switch
        {
            TestFramework.Xunit3 => Read("Xunit.TestContext, xunit.v3.core", "Current.TestOutputHelper"),
            TestFramework.NUnit => Read("NUnit.Framework.TestContext, nunit.framework", "Out"),
            TestFramework.TUnit => Read("TUnit.Core.TestContext, TUnit.Core", "Current.OutputWriter"),
            TestFramework.MSTest => Read($"{MSTestContext}, MSTest.TestFramework.Extensions", "Current")
                ?? Read($"{MSTestContext}, Microsoft.VisualStudio.TestPlatform.TestFramework.Extensions", "Current")
                ?? Console.Out,
            _ => null,
        };

    private static object? Read(string type, string path) => new MemberPath(type, path).Read();
}
