using MagicFrames.Capturing;
using MagicFrames.Reporting;
using MagicFrames.Testing.Asserting;
using MagicFrames.Testing.Frameworks;

namespace MagicFrames.Testing.Failures;

/// <summary>Why a test failed.</summary>
internal sealed class TestFailure
{
    /// <param name="exception">What left the test; null if its framework only recorded failures.</param>
    /// <param name="logged">Every assertion that failed in the test, the harmless ones too.</param>
    public TestFailure(Exception? exception, IReadOnlyList<FailedAssertion> logged)
    {
        Exceptions = exception is null ? [] : [.. ExceptionTree.CausesFirst(exception)];
        var direct = logged.Where(FailedTheTest).ToArray();
        var assertions = logged.Where(each => direct.Contains(each) || IsInsideAny(each, direct)).ToArray();

        var thrown = assertions.Select(each => each.Exception).Append(exception).OfType<Exception>().ToArray();
        MainException = thrown.LastOrDefault();
        Everything = new AggregateException(thrown);

        // A secret of any frame stays hidden in a part that has it under a harmless name.
        var captures = ExceptionTree.CausesFirst(Everything).SelectMany(CaptureLog.CapturesOf);
        var options = Inspect.Options.WithKnown(SecretCollector.Collect(captures, Inspect.Options));
        Assertions = [.. assertions.Select(each => ReportedAssertion.Of(each, options))];
    }

    /// <summary>What left the test, or else what its last failed assertion threw and the test caught.</summary>
    public Exception? MainException { get; }

    /// <summary>What left the test and the exceptions inside that, a cause before what it caused.</summary>
    public IReadOnlyList<Exception> Exceptions { get; }

    /// <summary>Holds every exception of the report, also those that an assertion caught. It is never shown.</summary>
    public AggregateException Everything { get; }

    /// <summary>The assertions that had a share in the failure, in the order in which they failed.</summary>
    public IReadOnlyList<ReportedAssertion> Assertions { get; }

    private static bool IsInsideAny(FailedAssertion assertion, FailedAssertion[] others) =>
        others.Any(other => other.Encloses(assertion));

    private bool FailedTheTest(FailedAssertion assertion)
    {
        if (assertion.Exception is { } thrown && Exceptions.Contains(thrown, ReferenceEqualityComparer.Instance))
        {
            return true;
        }

        // Its library has kept it, to fail the test later.
        return assertion.Exception is null || Verdicts.IsRecordedAlready(assertion.Exception);
    }
}
