using System.Diagnostics;
using System.Reflection;
using System.Runtime.ExceptionServices;
using MagicFrames.CompilerServices;
using MagicFrames.Testing.Asserting;
using MagicFrames.Testing.Failures;

namespace MagicFrames.Testing.Running;

/// <summary>
/// Reports the test classes and fixtures that a framework fails to create. No filter can go round a field's
/// initializer, and any class may be a fixture. But on its way through the framework, the exception is thrown again.
/// </summary>
internal static class ConstructorWatcher
{
    private const string Constructor = ".ctor";

    private static readonly string[] FrameworkAssemblies =
    [
        "Microsoft.VisualStudio.TestPlatform.MSTest",
        "MSTest",
        "nunit.framework",
        "TUnit.Core",
        "TUnit.Engine",
        "xunit.execution",
        "xunit.v3.common",
        "xunit.v3.core",
    ];

    private static bool hasTUnit;
    private static int isWatching;

    public static void Start()
    {
        if (Interlocked.Exchange(ref isWatching, 1) == 0)
        {
            // Looking for an assembly can throw inside the runtime, so it must not be done from the event.
            hasTUnit = Type.GetType("TUnit.Core.TestContext, TUnit.Core") is not null;
            AppDomain.CurrentDomain.FirstChanceException += OnThrow;
        }
    }

    private static void OnThrow(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        // For these, an allocation or a call that failed here would come straight back.
        if (thrown.Exception is OutOfMemoryException or InsufficientExecutionStackException)
        {
            return;
        }

        try
        {
            Examine(thrown.Exception);
        }
        catch (Exception)
        {
            // An exception that left this event would end the process, and all that is at stake is a report.
        }
    }

    private static void Examine(Exception exception)
    {
        if (AssertionLog.Current is not null)
        {
            // A cached exception may have failed an earlier test. This one must see it as it was.
            ExceptionText.Restore(exception);
            return;
        }

        var failure = (exception as TargetInvocationException)?.InnerException ?? exception;
        if (FailureReporter.HasSeen(failure))
        {
            return;
        }

        var type = failure == exception ? CreatedByTUnit(failure) : CreatedByReflection(failure);
        if (type is not null)
        {
            new FailureReporter($"{type}.ctor", Framework: null, TestRole.SharedSetUp).Report(failure, assertions: []);
        }
    }

    /// <summary>The type whose constructor an exception has just left, if a framework has invoked that.</summary>
    private static string? CreatedByReflection(Exception failure)
    {
        var called = OutsideTheRuntime(new StackTrace(failure)).LastOrDefault();

        // A static constructor can fail before the other has begun.
        var type =
            called?.Name == Constructor ? called.DeclaringTypeName : (failure as TypeInitializationException)?.TypeName;
        if (type is null)
        {
            return null;
        }

        var caller = OutsideTheRuntime(new StackTrace()).FirstOrDefault();
        return caller is not null && FrameworkAssemblies.Any(assembly => IsIn(caller, assembly)) ? type : null;
    }

    /// <summary>TUnit generates the call, and throws its exception again when it awaits the result.</summary>
    private static string? CreatedByTUnit(Exception failure)
    {
        var uninitialized = (failure as TypeInitializationException)?.TypeName;
        if (!hasTUnit || (uninitialized is null && failure.GetFrames().Count == 0))
        {
            return null;
        }

        var methods = OutsideTheRuntime(new StackTrace(failure)).ToArray();
        var caller = Array.FindIndex(methods, method =>
            method.DeclaringTypeName!.StartsWith("TUnit.", StringComparison.Ordinal)
        );
        if (caller == 0)
        {
            return uninitialized;
        }

        return caller > 0 && methods[caller - 1].Name == Constructor ? methods[caller - 1].DeclaringTypeName : null;
    }

    /// <summary>A trace's methods, innermost first, without reflection's and our own.</summary>
    private static IEnumerable<DiagnosticMethodInfo> OutsideTheRuntime(StackTrace trace) =>
        trace
            .GetFrames()
            .Select(DiagnosticMethodInfo.Create)
            .OfType<DiagnosticMethodInfo>()
            .Where(method => method.DeclaringTypeName is not null)
            .Where(method => !IsIn(method, "System.") && !IsIn(method, "MagicFrames.Testing,"));

    private static bool IsIn(DiagnosticMethodInfo method, string assembly) =>
        method.DeclaringAssemblyName?.StartsWith(assembly, StringComparison.Ordinal) == true;
}
