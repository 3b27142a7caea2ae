namespace MagicFrames.Reporting;

/// <summary>
/// Reads an exception's own texts. They are virtual, and a report is the wrong moment to lose the first failure to a
/// second.
/// </summary>
internal static class ExceptionTexts
{
    public static string Message(Exception exception) => Guarded(() => exception.Message) ?? "";

    public static string StackTrace(Exception exception) => Guarded(() => exception.StackTrace) ?? "";

    public static string Whole(Exception exception) =>
        Guarded(exception.ToString)
        ?? $"{exception.GetType()}: (its ToString failed){Environment.NewLine}{StackTrace(exception)}";

    private static string? Guarded(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (Exception)
        {
            return null;
        }
    }
}
