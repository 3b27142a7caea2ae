namespace MagicFrames;

/// <summary>Thrown when MagicFrames is misused at run time. The message says what to write instead.</summary>
public sealed class MagicException : InvalidOperationException
{
    /// <summary>Creates an exception with the default message.</summary>
    public MagicException() { }

    /// <summary>Creates an exception with a message.</summary>
    public MagicException(string message)
        : base(message) { }

    /// <summary>Creates an exception with a message and its cause.</summary>
    public MagicException(string message, Exception? innerException)
        : base(message, innerException) { }

    internal static MagicException NotRewritten(string what, string otherCause = "") =>
        new(
            $"{what} was not filled in by the MagicFrames build step. That happens when the call is made through "
                + "reflection, 'dynamic', a delegate type that hides the optional parameter, or implicitly (a "
                + "collection initializer, foreach); from generated code, apart from yours in a Razor file; from "
                + $"another language; or from a project that excludes the package's build assets.{otherCause} Call it "
                + "directly from C# that the build step rewrites, or pass on a value that you were given."
        );
}
