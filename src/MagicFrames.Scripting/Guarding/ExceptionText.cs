using MagicFrames.Basics;
using MagicFrames.Rendering;

namespace MagicFrames.Scripting.Guarding;

internal static class ExceptionText
{
    /// <summary>The type and the message on one line, with secrets redacted. It does not throw.</summary>
    public static string Of(Exception exception) =>
        $"{TypeNames.Of(exception.GetType())}: {TextOutput.Escape(MessageOf(exception))}";

    private static string MessageOf(Exception exception)
    {
        try
        {
            return SecretText.Redact(exception.Message ?? "", Inspect.Options);
        }
        catch (Exception failure)
        {
            // Message is virtual, so it is the user's code too.
            return $"(its Message threw {TypeNames.OfValue(failure)})";
        }
    }
}
