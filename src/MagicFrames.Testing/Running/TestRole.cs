using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>What a method is to its test framework. That decides where the report of its failure can go.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum TestRole
{
    /// <summary>A test, or its own set-up or clean-up. The report goes to its output.</summary>
    Test,

    /// <summary>
    /// A test that a retry or another extension may still let pass. The report goes in the exception's stack trace,
    /// which is printed only if the test has failed in the end.
    /// </summary>
    TestThatMayRecover,

    /// <summary>Set-up for several tests. The report goes in the exception's message, which each is given.</summary>
    SharedSetUp,
}
