using MagicFrames.Rewriter.Language;
using static MagicFrames.Rewriter.Asserting.TestSymbols;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>As the run time's enum of this name.</summary>
internal enum TestFramework
{
    Xunit2,
    Xunit3,
    NUnit,
    MSTest,
    TUnit,
}

/// <summary>As the run time's enum of this name, which says what each member means.</summary>
internal enum TestRole
{
    Test,
    TestThatMayRecover,
    SharedSetUp,
}

/// <summary>A method that a test framework calls: a test, or code that sets one up or cleans up after it.</summary>
internal sealed record TestMethod(TestFramework Framework, TestRole Role)
{
    /// <summary>The attributes that make a framework call a method, by a class or an interface of theirs.</summary>
    private static readonly (string Space, string[] Names, TestFramework Framework, Use Use)[] Attributes =
    [
        ("Xunit.v3", ["IFactAttribute"], TestFramework.Xunit3, Use.Test),
        ("Xunit", ["FactAttribute"], TestFramework.Xunit2, Use.Test),
        (NUnit + ".Interfaces", ["ISimpleTestBuilder", "ITestBuilder"], TestFramework.NUnit, Use.Test),
        (NUnit, ["SetUpAttribute", "TearDownAttribute"], TestFramework.NUnit, Use.EachTest),
        (NUnit, ["OneTimeSetUpAttribute", "OneTimeTearDownAttribute"], TestFramework.NUnit, Use.ManyTests),
        (MSTest, ["TestMethodAttribute"], TestFramework.MSTest, Use.Test),
        (MSTest, ["TestInitializeAttribute", "TestCleanupAttribute"], TestFramework.MSTest, Use.EachTest),
        (MSTest, ["GlobalTestInitializeAttribute", "GlobalTestCleanupAttribute"], TestFramework.MSTest, Use.EachTest),
        (MSTest, ["ClassInitializeAttribute", "AssemblyInitializeAttribute"], TestFramework.MSTest, Use.ManyTests),
        (MSTest, ["ClassCleanupAttribute", "AssemblyCleanupAttribute"], TestFramework.MSTest, Use.ManyTests),
        (TUnit, ["BaseTestAttribute", "TestAttribute"], TestFramework.TUnit, Use.Test),
        (TUnit, ["HookAttribute"], TestFramework.TUnit, Use.AsItsArgumentSays),
    ];

    private enum Use
    {
        Test,
        EachTest,
        ManyTests,
        AsItsArgumentSays,
    }

    /// <summary>Null for a method that no framework calls.</summary>
    public static TestMethod? Of(IMethodSymbol method)
    {
        if (FindAttribute(method) is not var (attribute, framework, use))
        {
            return IsLifetimeMethod(method) ? OfLifetimeMethod(method) : null;
        }

        var role = use switch
        {
            Use.Test when TestRecovery.IsPossible(method, attribute) => TestRole.TestThatMayRecover,
            Use.ManyTests => TestRole.SharedSetUp,
            Use.AsItsArgumentSays when !IsForEachTest(attribute) => TestRole.SharedSetUp,
            _ => TestRole.Test,
        };
        return new(framework, role);
    }

    private static (AttributeData Attribute, TestFramework Framework, Use Use)? FindAttribute(IMethodSymbol method)
    {
        foreach (var attribute in method.AttributesWithInherited())
        {
            foreach (var (space, names, framework, use) in Attributes)
            {
                if (attribute.AttributeClass.IsOrDerivesFrom(space, names))
                {
                    return (attribute, framework, use);
                }
            }
        }

        return null;
    }

    private static bool IsForEachTest(AttributeData hook) =>
        hook.ConstructorArguments is [var scope, ..]
        && scope.ToCSharpString().EndsWith(".Test", StringComparison.Ordinal);

    private static bool IsLifetimeMethod(IMethodSymbol method)
    {
        var name = method.ExplicitInterfaceImplementations.FirstOrDefault()?.Name ?? method.Name;
        var disposesOrInitializes = name is "InitializeAsync" or "Dispose" or "DisposeAsync";
        return method.MethodKind == MethodKind.Constructor
            || (disposesOrInitializes && !method.IsStatic && method.Parameters.IsEmpty);
    }

    private static TestMethod? OfLifetimeMethod(IMethodSymbol method)
    {
        var type = method.ContainingType;
        var ownTest = type.SelfAndBases()
            .SelectMany(each => each.GetMembers().OfType<IMethodSymbol>())
            .Select(FindAttribute)
            .FirstOrDefault(found => found is { Use: not Use.ManyTests });
        if (ownTest?.Framework is { } framework)
        {
            // NUnit makes one object for all the tests of a class.
            return new(framework, framework == TestFramework.NUnit ? TestRole.SharedSetUp : TestRole.Test);
        }

        // A fixture, or a base class of tests.
        if (type.AllInterfaces.FirstOrDefault(face => face.IsNamed("Xunit", "IAsyncLifetime")) is { } lifetime)
        {
            var isVersion3 = lifetime.ContainingAssembly.Name.StartsWith("xunit.v3", StringComparison.Ordinal);
            return new(isVersion3 ? TestFramework.Xunit3 : TestFramework.Xunit2, TestRole.SharedSetUp);
        }

        var isTUnitFixture = type.IsOrDerivesFrom(TUnit + ".Interfaces", "IAsyncInitializer");
        return isTUnitFixture ? new(TestFramework.TUnit, TestRole.SharedSetUp) : null;
    }
}
