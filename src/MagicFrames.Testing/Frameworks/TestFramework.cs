using System.ComponentModel;

namespace MagicFrames.CompilerServices;

/// <summary>The framework that calls a test method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum TestFramework
{
    /// <summary>xUnit 2.</summary>
    Xunit2,

    /// <summary>The <c>xunit.v3</c> packages.</summary>
    Xunit3,

    /// <summary>NUnit.</summary>
    NUnit,

    /// <summary>MSTest.</summary>
    MSTest,

    /// <summary>TUnit.</summary>
    TUnit,
}
