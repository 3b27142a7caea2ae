using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;
using MagicFrames.Reporting;
using MagicFrames.Testing.Frameworks;

namespace MagicFrames.Testing.Asserting;

/// <summary>
/// The failed assertions of one run of one test. It follows the test's flow of control across tasks and threads, so
/// tests that run in parallel never see each other's.
/// </summary>
internal sealed class AssertionLog
{
    /// <summary>Copying costs far more than noting does, so a loop of passing assertions must soon stop it.</summary>
    private const int MostEarlyCopies = 16;

    /// <summary>A test may poll until an assertion holds. Then the last failures are the ones that matter.</summary>
    private const int MostFailures = 50;

    private static readonly AsyncLocal<AssertionLog?> InFlow = new();

    private readonly List<FailedAssertion> failures = [];
    private readonly TestFramework framework;

    /// <summary>Each lasts only as long as its exception: the test may be waiting for its values to go.</summary>
    private ConditionalWeakTable<Exception, FailedAssertion>? excused;
    private int failuresSoFar;
    private int earlyCopies;
    private volatile bool isClosed;

    private AssertionLog(TestFramework framework) => this.framework = framework;

    /// <summary>Null outside a test, and in work that has outlived the test that started it.</summary>
    public static AssertionLog? Current => InFlow.Value is { isClosed: false } log ? log : null;

    /// <summary>The <see cref="FailedAssertion.Number"/> that the next failure will get.</summary>
    public int NextNumber => Volatile.Read(ref failuresSoFar);

    /// <summary>How many failures the assertion libraries are holding back.</summary>
    public int Collected => CollectedFailures.Count(framework);

    public static AssertionLog Open(TestFramework framework)
    {
        var log = new AssertionLog(framework);
        InFlow.Value = log;

        // The first count loads and allocates, which must not happen in the middle of a test that measures memory.
        CollectedFailures.Count(framework);
        return log;
    }

    /// <summary>Takes the log out of the caller's flow. Tasks that the test has started still have it.</summary>
    public static void Leave() => InFlow.Value = null;

    /// <summary>Ends the log, and gives the failures that may have had a share in the test's, in order.</summary>
    /// <param name="thrown">What left the test. An excused failure counts again if its exception is in there.</param>
    public FailedAssertion[] Close(Exception? thrown)
    {
        isClosed = true;
        lock (failures)
        {
            var inside = thrown is null ? [] : ExceptionTree.CausesFirst(thrown);
            var thrownAgain = inside.Select(FindExcused).OfType<FailedAssertion>();
            return [.. failures.Concat(thrownAgain).OrderBy(failure => failure.Number)];
        }
    }

    public bool TrySpendEarlyCopy() =>
        earlyCopies < MostEarlyCopies && Interlocked.Increment(ref earlyCopies) <= MostEarlyCopies;

    public void Add(FailedAssertion assertion)
    {
        lock (failures)
        {
            if (failures.Count == MostFailures)
            {
                failures.RemoveAt(0);
            }

            failures.Add(assertion with { Number = failuresSoFar++ });
        }
    }

    /// <summary>What failed inside an assertion that held, as inside <c>Assert.Throws</c>, was meant to fail.</summary>
    public void ExcuseSince(int number)
    {
        lock (failures)
        {
            while (failures is [.., var last] && last.Number >= number)
            {
                failures.RemoveAt(failures.Count - 1);
                if (last.Exception is { } exception)
                {
                    excused ??= [];
                    excused.AddOrUpdate(exception, last);
                }
            }
        }
    }

    private FailedAssertion? FindExcused(Exception exception) =>
        excused is not null && excused.TryGetValue(exception, out var failure) ? failure : null;
}
