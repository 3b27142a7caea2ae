using MagicFrames.Reporting;
using MagicFrames.Testing.Asserting;
using MagicFrames.Testing.Frameworks;

namespace MagicFrames.Testing.Failures;

/// <summary>Why a test failed.</summary>
/// <param name="exception">What left the test; null if its framework only recorded failures.</param>
/// <param name="logged">Every assertion that failed in the test, the harmless ones too.</param>
internal sealed class TestFailure(Exception? exception, IReadOnlyList<FailedAssertion> logged)
{
    public Exception? Exception => exception;

    /// <summary>The exception and those inside it, a cause before what it caused.</summary>
    public IReadOnlyList<Exception> Exceptions { get; } =
        exception is null ? [] : [.. ExceptionTree.CausesFirst(exception)];

    /// <summary>The assertions that had a share in the failure, in the order in which they failed.</summary>
    public IReadOnlyList<FailedAssertion> Assertions()
    {
        var direct = logged.Where(FailedTheTest).ToArray();
        return [.. logged.Where(each => direct.Contains(each) || IsInsideAny(each, direct))];
    }

    private static bool IsInsideAny(FailedAssertion assertion, FailedAssertion[] others) =>
        !assertion.IsExcused && others.Any(other => other.Encloses(assertion));

    private bool FailedTheTest(FailedAssertion assertion)
    {
        if (assertion.Exception is { } thrown && Exceptions.Contains(thrown, ReferenceEqualityComparer.Instance))
        {
            return true;
        }

        var isKeptByItsLibrary = assertion.Exception is null || Verdicts.IsRecordedAlready(assertion.Exception);
        return isKeptByItsLibrary && !assertion.IsExcused;
    }
}
