using MagicFrames.Rewriter.Language;
using static MagicFrames.Rewriter.Asserting.TestSymbols;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>Whether a test can pass, or be skipped, although an exception left it.</summary>
internal static class TestRecovery
{
    public static bool IsPossible(IMethodSymbol test, AttributeData testAttribute)
    {
        // A kind of test from another library can run the method as it likes.
        var skipsOnExceptions = testAttribute.NamedArguments.Any(argument => argument.Key == "SkipExceptions");
        if (skipsOnExceptions || !IsFrameworksOwn(testAttribute.AttributeClass))
        {
            return true;
        }

        return test.AttributesWithInherited()
            .Concat(test.ContainingType.SelfAndBases().SelectMany(type => type.GetAttributes()))
            .Concat(test.ContainingAssembly.GetAttributes())
            .Any(attribute => WrapsTheTest(attribute.AttributeClass));
    }

    private static bool WrapsTheTest(INamedTypeSymbol? attribute)
    {
        if (attribute.IsOrDerivesFrom(MSTest, "ExpectedExceptionBaseAttribute", "RetryBaseAttribute"))
        {
            return true;
        }

        if (attribute.IsOrDerivesFrom(TUnit, "RetryAttribute"))
        {
            return true;
        }

        var decidesTheResult =
            attribute.IsOrDerivesFrom(NUnit + ".Interfaces", "ICommandWrapper")
            || attribute.IsOrDerivesFrom(MSTest, "TestClassAttribute");
        return decidesTheResult && !IsFrameworksOwn(attribute);
    }

    private static bool IsFrameworksOwn(INamedTypeSymbol? attribute) =>
        attribute.IsNamed("Xunit", "FactAttribute")
        || attribute.IsNamed("Xunit", "TheoryAttribute")
        || attribute.IsWithin(NUnit)
        || attribute.IsWithin(MSTest)
        || attribute.IsWithin(TUnit);
}
