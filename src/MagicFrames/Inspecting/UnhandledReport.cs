using MagicFrames.Reporting;

namespace MagicFrames.Inspecting;

/// <summary>The handler behind <see cref="Inspect.ReportUnhandledExceptions"/>.</summary>
internal static class UnhandledReport
{
    private static readonly Lock Gate = new();

    public static bool IsOn
    {
        get;
        set
        {
            lock (Gate)
            {
                AppDomain.CurrentDomain.UnhandledException -= Print;
                if (value)
                {
                    AppDomain.CurrentDomain.UnhandledException += Print;
                }

                field = value;
            }
        }
    }

    private static void Print(object sender, UnhandledExceptionEventArgs arguments)
    {
        if (arguments.ExceptionObject is not Exception exception)
        {
            return;
        }

        var palette = Colours.AreWanted ? Palette.Terminal : Palette.Plain;
        var heading = palette.Failure("Unhandled exception, with variables:");
        Inspect.WriteLine(string.Join(Environment.NewLine, heading, TextReport.Of(exception, palette), ""));
        Inspect.Output.Value.Flush();
    }
}
