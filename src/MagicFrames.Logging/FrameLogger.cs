using MagicFrames.Reporting;
using Microsoft.Extensions.Logging;

namespace MagicFrames.Logging;

/// <summary>Passes entries on, adding to those whose exception has captured frames.</summary>
internal sealed class FrameLogger(ILogger inner, FrameLogSettings settings) : ILogger
{
    private const string TemplateKey = "{OriginalFormat}";

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => inner.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (exception is not null && inner.IsEnabled(logLevel) && FrameValues(exception) is { Count: > 0 } frames)
        {
            inner.Log(logLevel, eventId, Extend(state, exception, formatter, frames), exception, static (extended, _) =>
                extended.ToString()
            );
        }
        else
        {
            inner.Log(logLevel, eventId, state, exception, formatter);
        }
    }

    private LogState Extend<TState>(
        TState state,
        Exception exception,
        Func<TState, Exception?, string> formatter,
        List<KeyValuePair<string, object?>> frames
    )
    {
        // Generated logging methods reuse their state once the call returns, so it is read now.
        var message = formatter(state, exception);
        List<KeyValuePair<string, object?>> values = [.. state as IEnumerable<KeyValuePair<string, object?>> ?? []];

        // Some providers look for the message template in the last place only.
        values.InsertRange(values is [.., { Key: TemplateKey }] ? values.Count - 1 : values.Count, frames);
        return new LogState(values, () =>
            settings.AppendToMessage
                ? string.Join(
                    Environment.NewLine,
                    frames.Select(value => $"{value.Key} = {value.Value}").Prepend(message)
                )
                : message
        );
    }

    // Flat keys with plain values are the one shape that every provider keeps.
    private List<KeyValuePair<string, object?>> FrameValues(Exception logged)
    {
        List<KeyValuePair<string, object?>> values = [];
        var count = 0;
        foreach (var exception in ExceptionTree.CausesFirst(logged))
        {
            foreach (var frame in exception.GetFrames())
            {
                if (count++ < settings.MaxFrames)
                {
                    var prefix = $"Frames.{count - 1}.";
                    values.AddRange(
                        Describe(exception, frame)
                            .Select(value => KeyValuePair.Create(prefix + value.Name, value.Value))
                    );
                }
            }
        }

        if (count > settings.MaxFrames)
        {
            values.Add(new("Frames.Omitted", count - settings.MaxFrames));
        }

        return values;
    }

    private static IEnumerable<(string Name, object? Value)> Describe(Exception exception, Frame frame) =>
        [
            ("Exception", exception.GetType().ToString()),
            ("Method", $"{frame.Site.DeclaringType}.{frame.Site.Member}"),
            ("File", frame.Site.File),
            ("Line", frame.Site.Line),
            .. frame.Variables.Select(variable => ("Variables." + variable.Name, Inspect.RenderNamed(variable))),
            .. frame.This is { } self ? [("Variables.this", Inspect.Render(self))] : Array.Empty<(string, object?)>(),
        ];
}
