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
        if (arguments.ExceptionObject is Exception exception)
        {
            Inspect.WriteLine(
                $"Unhandled exception, with variables:{Environment.NewLine}{exception.ToStringWithLocals()}{Environment.NewLine}"
            );
            Inspect.Output.Value.Flush();
        }
    }
}
