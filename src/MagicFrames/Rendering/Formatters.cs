using MagicFrames.Basics;

namespace MagicFrames.Rendering;

/// <summary>Runs the user's formatters, which are the only user code that showing a value may run.</summary>
internal static class Formatters
{
    // A formatter may call the renderer for the parts of a value, and such a call sees no cycle.
    private const int MostNested = 8;

    [ThreadStatic]
    private static int nested;

    public static string Run(Func<object, string?> format, object value)
    {
        if (nested >= MostNested)
        {
            return TextOutput.More;
        }

        nested++;
        try
        {
            return format(value) ?? "null";
        }
        catch (Exception exception)
        {
            return $"(the formatter for {TypeNames.OfValue(value)} threw {TypeNames.OfValue(exception)})";
        }
        finally
        {
            nested--;
        }
    }
}
