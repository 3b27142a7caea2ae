using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Testing.Asserting;
using MagicFrames.Testing.Failures;
using MagicFrames.Testing.Frameworks;

namespace MagicFrames.Testing.Running;

/// <summary>Takes a failure's report to where its framework will show it.</summary>
/// <param name="Name">The method that failed, with its class.</param>
/// <param name="Framework">Null when it is not known.</param>
/// <param name="Role">What the method is to the framework.</param>
internal sealed record FailureReporter(string Name, TestFramework? Framework, TestRole Role)
{
    private static readonly ConditionalWeakTable<Exception, object?> Seen = [];

    public static bool HasSeen(Exception exception) => Seen.TryGetValue(exception, out _);

    /// <summary>Never throws: that would replace the test's own failure.</summary>
    /// <param name="exception">What left the method; null if its framework only recorded failures.</param>
    /// <param name="assertions">Every assertion that failed in it, the harmless ones too.</param>
    public void Report(Exception? exception, IReadOnlyList<FailedAssertion> assertions)
    {
        try
        {
            if (exception is not null)
            {
                Seen.TryAdd(exception, null);
                if (!Verdicts.IsFailure(exception))
                {
                    return;
                }
            }

            var failure = new TestFailure(exception, assertions);
            var page = HtmlReports.Save(Name, failure);
            var report = $"{FailureText.Of(failure)}{Environment.NewLine}{page}".Trim();
            if (report.Length > 0)
            {
                Deliver(report, exception);
            }
        }
        catch (Exception error)
        {
            // Such as an exception whose own Message throws, or a test that has timed out and lost its output.
            Console.Error.WriteLine($"MagicFrames could not report the failure of {Name}: {error.Message}");
        }
    }

    private void Deliver(string report, Exception? exception)
    {
        var isWritten = Role == TestRole.Test && Framework is { } framework && TestOutput.TryWrite(framework, report);
        if (isWritten || exception is null)
        {
            return;
        }

        if (Role != TestRole.SharedSetUp && Framework?.ShowsWholeTraces() == true)
        {
            ExceptionText.AddToTrace(exception, report);
        }
        else
        {
            ExceptionText.AddToMessage(exception, report);
        }
    }
}
