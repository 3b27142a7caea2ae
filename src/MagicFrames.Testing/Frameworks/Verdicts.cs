using MagicFrames.CompilerServices;

namespace MagicFrames.Testing.Frameworks;

/// <summary>What the frameworks make of an exception.</summary>
internal static class Verdicts
{
    private const string XunitSkip = "$XunitDynamicSkip$";

    private static readonly string[] NoFailures =
    [
        "Microsoft.VisualStudio.TestTools.UnitTesting.AssertInconclusiveException",
        "NUnit.Framework.IgnoreException",
        "NUnit.Framework.InconclusiveException",
        "NUnit.Framework.SuccessException",
        "TUnit.Core.Exceptions.InconclusiveTestException",
        "TUnit.Core.Exceptions.SkipTestException",
        "Xunit.SkipException",
    ];

    /// <summary>False for the exceptions by which a test passes early, skips itself or is inconclusive.</summary>
    public static bool IsFailure(Exception exception)
    {
        for (var type = exception.GetType(); type is not null; type = type.BaseType)
        {
            if (NoFailures.Contains(type.FullName))
            {
                return false;
            }
        }

        return !exception.Message.StartsWith(XunitSkip, StringComparison.Ordinal);
    }

    /// <summary>Whether the framework notes the failure before it throws, so that a catch changes nothing.</summary>
    public static bool IsRecordedAlready(Exception exception) =>
        exception.GetType().FullName == "NUnit.Framework.AssertionException";

    /// <summary>TUnit's console leaves out each line of a stack trace that is not a frame.</summary>
    public static bool ShowsWholeTraces(this TestFramework framework) => framework != TestFramework.TUnit;
}
