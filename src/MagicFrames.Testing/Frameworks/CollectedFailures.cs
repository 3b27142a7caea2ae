using System.Collections;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.Testing.Frameworks;

/// <summary>
/// Inside <c>Assert.Multiple</c> or an <c>AssertionScope</c> a failed assertion returns like any other. The only sign
/// is that its library has collected one failure more. No library offers that count, so it is read from their insides.
/// </summary>
internal static class CollectedFailures
{
    private const string NUnitContext = "NUnit.Framework.Internal.TestExecutionContext, nunit.framework";
    private const string FluentFailures = "CurrentScope.Value.assertionStrategy.FailureMessages";

    private static readonly MemberPath NUnitFailures = new(
        NUnitContext,
        "CurrentContext.CurrentResult.PendingFailures"
    );

    private static readonly MemberPath[] Scopes = Array.FindAll<MemberPath>(
        [
            new("AwesomeAssertions.Execution.AssertionScope, AwesomeAssertions", FluentFailures),
            new("FluentAssertions.Execution.AssertionScope, FluentAssertions", FluentFailures),
            new("TUnit.Assertions.AssertionScope, TUnit.Assertions", "CurrentScope.Value.ExceptionCount"),
            new("Microsoft.VisualStudio.TestTools.UnitTesting.AssertScope, MSTest.TestFramework", "Current._errors"),
        ],
        path => path.Exists
    );

    private static bool isUnreadable;

    /// <summary>How many failures the open scopes hold. Outside of them, this allocates nothing.</summary>
    public static int Count(TestFramework framework)
    {
        if (isUnreadable)
        {
            return 0;
        }

        try
        {
            var isInNUnitScope = framework == TestFramework.NUnit && MultipleAssertLevel(CurrentContext(null)) > 0;
            var count = isInNUnitScope ? RecordedByNUnit() : 0;
            foreach (var scope in Scopes)
            {
                count += CountOf(scope.Read());
            }

            return count;
        }
        catch (Exception)
        {
            // A version with other insides must not fail the test. Its collected assertions just show no parts.
            isUnreadable = true;
            return 0;
        }
    }

    /// <summary>NUnit fails a test for each of these, even if the test caught the exception.</summary>
    public static int RecordedByNUnit() => CountOf(NUnitFailures.Read());

    private static int CountOf(object? failures) =>
        failures switch
        {
            int count => count,
            IEnumerable items => items.Cast<object>().Count(),
            _ => 0,
        };

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "get_CurrentContext")]
    [return: UnsafeAccessorType(NUnitContext)]
    private static extern object CurrentContext([UnsafeAccessorType(NUnitContext)] object? type);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_MultipleAssertLevel")]
    private static extern int MultipleAssertLevel([UnsafeAccessorType(NUnitContext)] object context);
}
