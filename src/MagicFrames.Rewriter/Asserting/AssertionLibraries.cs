using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>Recognises assertions, and the objects that assertion libraries build them from.</summary>
internal static class AssertionLibraries
{
    /// <summary>Their assertions are in classes such as <c>Assert</c> and <c>CollectionAssert</c>.</summary>
    private static readonly string[] Frameworks = ["Xunit", TestSymbols.NUnit, TestSymbols.MSTest];

    /// <summary>All that they offer is an assertion, or a step towards one.</summary>
    private static readonly string[] Libraries =
    [
        "AwesomeAssertions",
        "FluentAssertions",
        "Shouldly",
        "TUnit.Assertions",
    ];

    /// <summary>AwesomeAssertions', Shouldly's and JetBrains' ways to say that a method is an assertion.</summary>
    private static readonly string[] OthersAttributes =
    [
        "CustomAssertionAttribute",
        "ShouldlyMethodsAttribute",
        "AssertionMethodAttribute",
    ];

    public static bool IsAssertion(this IMethodSymbol method)
    {
        // The members of an extension block are one type further in than those of a plain class.
        var owner = method.ContainingType is { IsExtension: true } block ? block.ContainingType : method.ContainingType;
        if (Libraries.Any(method.IsWithin) || IsAssertClass(owner))
        {
            return true;
        }

        // A user's own 'Should()' or 'Assert.That.IsValid(x)' is known by what it returns or extends.
        var extended = method.IsExtensionMethod
            ? method.ReceiverOrFirstParameter()
            : method.ContainingType?.ExtensionParameter?.Type;
        if (IsAssertClass(extended) || method.ReturnType.SelfAndBases().Any(type => Libraries.Any(type.IsWithin)))
        {
            return true;
        }

        return IsDeclaredAnAssertion(method) || IsDeclaredAnAssertion(owner);
    }

    /// <summary>Whether its objects are constraints or steps of an assertion, and so not the test's data.</summary>
    public static bool IsMachinery(this ITypeSymbol? type) =>
        type.SelfAndBases().Any(each => Libraries.Any(each.IsWithin) || Frameworks.Any(each.IsWithin));

    private static ITypeSymbol? ReceiverOrFirstParameter(this IMethodSymbol method) =>
        (method.ReducedFrom ?? method).Parameters.FirstOrDefault()?.Type;

    private static bool IsAssertClass(ITypeSymbol? type) =>
        type is not null && type.Name.Contains("Assert") && Frameworks.Any(type.IsWithin);

    private static bool IsDeclaredAnAssertion(ISymbol? symbol) =>
        symbol is not null
        && symbol
            .GetAttributes()
            .Select(attribute => attribute.AttributeClass)
            .Any(type => type.IsLibraryType("AssertionAttribute") || OthersAttributes.Contains(type?.Name));
}
