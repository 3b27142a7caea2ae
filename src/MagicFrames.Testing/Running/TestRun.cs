using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using MagicFrames.Testing.Asserting;
using MagicFrames.Testing.Frameworks;
using MagicFrames.Testing.Running;

namespace MagicFrames.CompilerServices;

/// <summary>One call of a test or set-up method. It reports the exception that leaves the method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[DebuggerNonUserCode]
[StackTraceHidden]
public sealed class TestRun
{
    private readonly FailureReporter reporter;

    /// <summary>Null when another test has called this one. That one catches or reports the exception.</summary>
    private readonly AssertionLog? log;
    private Exception? thrown;
    private bool awaitsATask;

    private TestRun(FailureReporter reporter, AssertionLog? log)
    {
        this.reporter = reporter;
        this.log = log;
    }

    /// <summary>Starts to report the test classes and fixtures that cannot be created.</summary>
    public static void WatchConstructors() => ConstructorWatcher.Start();

    /// <summary>Starts a run.</summary>
    /// <param name="name">The method, with its class.</param>
    /// <param name="framework">The framework that calls it.</param>
    /// <param name="role">What it is to that framework.</param>
    public static TestRun Begin(string name, TestFramework framework, TestRole role)
    {
        ConstructorWatcher.Start();
        var isOutermost = AssertionLog.Current is null;
        return new TestRun(new(name, framework, role), isOutermost ? AssertionLog.Open(framework) : null);
    }

    /// <summary>Notes an exception on its way out. Always false: it is an exception filter.</summary>
    public bool Threw(Exception exception)
    {
        // The report waits for the end, since a 'finally' may still throw another exception in its place.
        thrown = exception;
        return false;
    }

    /// <summary>Ends the method's call, and reports its failure if it has one.</summary>
    public void End()
    {
        if (log is null)
        {
            return;
        }

        AssertionLog.Leave();
        if (!awaitsATask || thrown is not null)
        {
            Finish(thrown);
        }
    }

    /// <summary>Makes the run last until the task that the method returns has ended.</summary>
    [return: NotNullIfNotNull(nameof(task))]
    public Task? Until(Task? task) => MustFollow(task) ? Follow(task) : task;

    /// <inheritdoc cref="Until(Task)"/>
    [return: NotNullIfNotNull(nameof(task))]
    public Task<T>? Until<T>(Task<T>? task) => MustFollow(task) ? FollowToResult(task) : task;

    /// <inheritdoc cref="Until(Task)"/>
    public ValueTask Until(ValueTask task) => log is null ? task : new(Until(task.AsTask()));

    /// <inheritdoc cref="Until(Task)"/>
    public ValueTask<T> Until<T>(ValueTask<T> task) => log is null ? task : new(Until(task.AsTask()));

    /// <summary>A task that was never started is the framework's to complain of.</summary>
    private bool MustFollow([NotNullWhen(true)] Task? task) =>
        log is not null && task is { Status: not (TaskStatus.RanToCompletion or TaskStatus.Created) };

    private async Task Follow(Task task)
    {
        awaitsATask = true;
        Exception? failure = null;
        try
        {
            await task.ConfigureAwait(false);
        }
        catch (Exception exception)
        {
            failure = exception;
            throw;
        }
        finally
        {
            Finish(failure);
        }
    }

    private async Task<T> FollowToResult<T>(Task<T> task)
    {
        await Follow(task).ConfigureAwait(false);
        return task.Result;
    }

    private void Finish(Exception? exception)
    {
        var assertions = log!.Close(exception);
        if (exception is not null || HasFailedQuietly(assertions))
        {
            reporter.Report(exception, assertions);
        }
    }

    private bool HasFailedQuietly(FailedAssertion[] assertions) =>
        assertions.Length > 0 && reporter.Framework == TestFramework.NUnit && CollectedFailures.RecordedByNUnit() > 0;
}
