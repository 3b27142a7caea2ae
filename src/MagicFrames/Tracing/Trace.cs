using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using MagicFrames.Inspecting;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.CompilerServices;

/// <summary>
/// One run of a <see cref="TracedAttribute">[Traced]</see> function. Each line has the run's number, so concurrent runs
/// can be told apart.
/// </summary>
/// <param name="function">The function's name.</param>
/// <param name="file">Its source file.</param>
/// <param name="line">The line on which its body starts.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Trace(string function, string file, int line)
{
    private static readonly AsyncLocal<Trace?> Current = new();
    private static int lastNumber;

    private readonly string member = function[(function.LastIndexOf('.') + 1)..];
    private readonly int number = Interlocked.Increment(ref lastNumber);
    private readonly Dictionary<string, Seen> lastSeen = [];
    private readonly List<string> arguments = [];
    private Trace? caller;
    private int depth;
    private long started;
    private string? result;
    private Exception? error;

    /// <summary>Notes an argument, for the line that <see cref="Enter"/> writes.</summary>
    public Trace Argument<T>(string name, T value, string? tupleNames = null)
    {
        var seen = See(name, value, tupleNames);
        arguments.Add($"{name} = {seen.Text}");
        return this;
    }

    /// <summary>Notes a captured variable, so that it is shown only if it changes.</summary>
    public Trace Know<T>(string name, T value, string? tupleNames = null)
    {
        See(name, value, tupleNames);
        return this;
    }

    /// <summary>Begins the run.</summary>
    public Trace Enter()
    {
        Resume();
        depth = caller is null ? 0 : caller.depth + 1;
        Write(Colour.Cyan, $"> {function}({string.Join(", ", arguments)})  {Site.FileName(file)}:{line}");
        started = Stopwatch.GetTimestamp();
        return this;
    }

    /// <summary>Writes the statement that is about to run.</summary>
    public void Step(int atLine, string text)
    {
        var number = atLine.ToString(CultureInfo.InvariantCulture).PadLeft(4);
        Write(Colour.Plain, $"  {number} | {SourceRedactor.Redact(text)}");
    }

    /// <summary>Writes a variable if it is new or has changed.</summary>
    public void Note<T>(string name, T value, string? tupleNames = null)
    {
        var before = lastSeen.GetValueOrDefault(name);
        var now = See(name, value, tupleNames);

        // A rendering is cut short, so where it reads the same, a part that it leaves out may still have changed.
        var change = before?.Text == now.Text ? now.State.ChangeSince(before.State) : $"{name} = {now.Text}";
        if (change is not null)
        {
            Write(Colour.Green, $"       : {change}");
        }
    }

    /// <summary>Notes the value that is being returned, under the expression that gave it.</summary>
    public T Return<T>(T value, string expression, string? tupleNames = null)
    {
        result = RenderResult(expression, value, tupleNames);
        error = null;
        return value;
    }

    /// <summary>Writes the value that is being yielded, and hands the depth back to the consumer.</summary>
    public T Yield<T>(T value, string expression, string? tupleNames = null)
    {
        Write(Colour.Cyan, $"< {function} yielded {RenderResult(expression, value, tupleNames)}");
        Current.Value = caller;
        return value;
    }

    /// <summary>Makes this the run that traced callees are indented under.</summary>
    public void Resume()
    {
        if (Current.Value != this)
        {
            caller = Current.Value;
            Current.Value = this;
        }
    }

    /// <summary>Notes an exception from a filter. Always false.</summary>
    public bool Threw(Exception exception)
    {
        error = exception;
        return false;
    }

    /// <summary>Forgets an exception that an iterator has handled itself.</summary>
    public void Caught() => error = null;

    /// <summary>Ends the run, and writes how it ended and how long it took.</summary>
    public void Exit()
    {
        var time = Stopwatch.GetElapsedTime(started).TotalMilliseconds.ToString("0.0##", CultureInfo.InvariantCulture);
        Current.Value = caller;
        Write(error is null ? Colour.Cyan : Colour.Red, $"< {function} {Outcome()}  ({time} ms)");
    }

    private string Outcome()
    {
        if (error is not null)
        {
            return $"threw {Inspect.Render(error)}";
        }

        return result is null ? "ended" : $"returned {result}";
    }

    private Seen See<T>(string name, T value, string? tupleNames)
    {
        var variable = VariableOf(name, value, tupleNames);
        var seen = new Seen(Inspect.RenderNamed(variable), ValueState.Of(variable));
        lastSeen[name] = seen;
        return seen;
    }

    private Variable VariableOf<T>(string name, T value, string? tupleNames) =>
        Variable.Of(name, value, tupleNames) with
        {
            Member = member,
        };

    /// <summary>The function's name can show that its result is a secret, as the expression can.</summary>
    private string RenderResult<T>(string expression, T value, string? tupleNames)
    {
        var name = Inspect.Options.SecretNames.IsSecret(member) ? member : expression;
        return Inspect.RenderNamed(VariableOf(name, value, tupleNames));
    }

    private void Write(Colour colour, string text)
    {
        var run = $"#{number}".PadRight(4);
        var indent = new string(' ', depth * 4);
        Colours.WriteLine(colour, $"{run} {indent}{text}");
    }

    /// <summary>A variable as it was when the trace last looked.</summary>
    private sealed record Seen(string Text, ValueState State);
}
