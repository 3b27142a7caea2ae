using MagicFrames.Inspecting;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames;

/// <summary>
/// Looks at running code: renders any value safely, and prints expressions and variables under their own names.
/// </summary>
public static class Inspect
{
    /// <summary>Where all of MagicFrames' printing goes. The default is standard error.</summary>
    public static DynamicVariable<TextWriter> Output { get; } = new("Inspect.Output", new StandardError());

    /// <summary>The limits, formatters and redaction rules for all output of the process. Set it at start-up.</summary>
    public static RenderOptions Options
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>
    /// Whether an unhandled exception is printed to <see cref="Output"/> with
    /// <see cref="ExceptionReport.ToStringWithLocals"/>. The process still ends as it would have, with the runtime's
    /// own message.
    /// </summary>
    public static bool ReportUnhandledExceptions
    {
        get => UnhandledReport.IsOn;
        set => UnhandledReport.IsOn = value;
    }

    /// <summary>
    /// How many fields and items a second are copied for the exceptions of one throwing statement, so that reports show
    /// objects as they were at the throw. Past that, a report shows only what cannot have changed, and says so. The
    /// default is 50,000; 0 copies nothing.
    /// </summary>
    public static int CopiedValuesPerSecond
    {
        get => CopyBudget.ValuesPerSecond;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            CopyBudget.ValuesPerSecond = value;
        }
    }

    /// <summary>Whether <see cref="Output"/> now leads to the console, and that is not redirected.</summary>
    internal static bool WritesToTerminal
    {
        get
        {
            var writer = Output.Value;
            if (writer is StandardError || writer == Console.Error)
            {
                return !Console.IsErrorRedirected;
            }

            return writer == Console.Out && !Console.IsOutputRedirected;
        }
    }

    /// <summary>
    /// Any value as one line of C#-like text, within limits and with secrets redacted. It runs no user code but
    /// formatters.
    /// </summary>
    public static string Render(object? value) => Renderer.Render(null, value, Options);

    /// <summary>Renders a value with other options than <see cref="Options"/>.</summary>
    public static string Render(object? value, RenderOptions options) => RenderNamed("", value, options);

    /// <summary>
    /// Renders the value of a variable, member or expression: <c>[redacted]</c> if that is a secret name.
    /// </summary>
    /// <returns>The value's text alone, without the name.</returns>
    public static string RenderNamed(string name, object? value) => RenderNamed(name, value, Options);

    /// <summary>Renders a named value with other options than <see cref="Options"/>.</summary>
    public static string RenderNamed(string name, object? value, RenderOptions options)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(options);
        return Renderer.Render(name, value, options);
    }

    /// <summary>
    /// Renders a variable's value. Its name can make it a secret, and so can the names of its tuples' elements.
    /// </summary>
    /// <returns>The value's text alone, without the name.</returns>
    public static string RenderNamed(Variable variable)
    {
        var options = Options;
        return Renderer.Render(NamedValue.Of(variable, options.SecretNames), options);
    }

    /// <summary>Prints the caller's variables with their values, on one line.</summary>
    public static void Locals(Frame caller = default) =>
        Print(
            caller.Site,
            caller.Variables is { Count: > 0 } variables ? variables.Select(Describe) : ["(no variables)"]
        );

    /// <summary>Prints an expression with its value, as in <c>Program.cs:13 Demo.Run: a + 3 = 8</c>.</summary>
    /// <returns>The value, so that the call can stand where the expression stood.</returns>
    public static T Show<T>(T value, CallSiteInfo site = default)
    {
        ShowAll(site, Unnamed(value));
        return value;
    }

    /// <summary>Prints two expressions with their values, on one line.</summary>
    public static void Show<T1, T2>(T1 a, T2 b, CallSiteInfo site = default) => ShowAll(site, Unnamed(a), Unnamed(b));

    /// <summary>Prints three expressions with their values, on one line.</summary>
    public static void Show<T1, T2, T3>(T1 a, T2 b, T3 c, CallSiteInfo site = default) =>
        ShowAll(site, Unnamed(a), Unnamed(b), Unnamed(c));

    /// <summary>Prints four expressions with their values, on one line.</summary>
    public static void Show<T1, T2, T3, T4>(T1 a, T2 b, T3 c, T4 d, CallSiteInfo site = default) =>
        ShowAll(site, Unnamed(a), Unnamed(b), Unnamed(c), Unnamed(d));

    /// <summary>Prints five expressions with their values, on one line.</summary>
    public static void Show<T1, T2, T3, T4, T5>(T1 a, T2 b, T3 c, T4 d, T5 e, CallSiteInfo site = default) =>
        ShowAll(site, Unnamed(a), Unnamed(b), Unnamed(c), Unnamed(d), Unnamed(e));

    /// <summary>Prints six expressions with their values, on one line.</summary>
    public static void Show<T1, T2, T3, T4, T5, T6>(T1 a, T2 b, T3 c, T4 d, T5 e, T6 f, CallSiteInfo site = default) =>
        ShowAll(site, Unnamed(a), Unnamed(b), Unnamed(c), Unnamed(d), Unnamed(e), Unnamed(f));

    /// <summary>Prints seven expressions with their values, on one line.</summary>
    public static void Show<T1, T2, T3, T4, T5, T6, T7>(
        T1 a,
        T2 b,
        T3 c,
        T4 d,
        T5 e,
        T6 f,
        T7 g,
        CallSiteInfo site = default
    ) => ShowAll(site, Unnamed(a), Unnamed(b), Unnamed(c), Unnamed(d), Unnamed(e), Unnamed(f), Unnamed(g));

    /// <summary>Prints eight expressions with their values, on one line.</summary>
    public static void Show<T1, T2, T3, T4, T5, T6, T7, T8>(
        T1 a,
        T2 b,
        T3 c,
        T4 d,
        T5 e,
        T6 f,
        T7 g,
        T8 h,
        CallSiteInfo site = default
    ) => ShowAll(site, Unnamed(a), Unnamed(b), Unnamed(c), Unnamed(d), Unnamed(e), Unnamed(f), Unnamed(g), Unnamed(h));

    /// <summary>
    /// Writes a whole line to <see cref="Output"/>, which tasks share and which need not be safe for that.
    /// </summary>
    internal static void WriteLine(string line)
    {
        var writer = Output.Value;
        lock (writer)
        {
            writer.WriteLine(line);
        }
    }

    private static Variable Unnamed<T>(T value) => Variable.Of("value", value);

    private static void ShowAll(CallSiteInfo site, params Variable[] values) =>
        Print(site, ArgumentLabels.Apply(site, values).Select(Describe));

    private static string Describe(Variable shown) => $"{SourceRedactor.Redact(shown.Name)} = {RenderNamed(shown)}";

    private static void Print(CallSiteInfo site, IEnumerable<string> parts) =>
        WriteLine($"{site}: {string.Join(", ", parts)}");
}
