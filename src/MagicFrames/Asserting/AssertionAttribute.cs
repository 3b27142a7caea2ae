namespace MagicFrames;

/// <summary>
/// Says that a method is an assertion, or that each method of a class is. When a call of it fails in a project that has
/// <c>MagicFrames.Testing</c>, the test's output shows the value of each part of its arguments.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class AssertionAttribute : Attribute;
