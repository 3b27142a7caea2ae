using System.Globalization;
using MagicFrames.Basics;

namespace MagicFrames.Reporting;

/// <summary>One exception's stack trace, with its captured frames' values between the lines.</summary>
internal static class AnnotatedTrace
{
    private const string Indent = "       ";

    public static string Of(string trace, IReadOnlyList<Frame> frames)
    {
        if (frames.Count == 0)
        {
            return trace;
        }

        var lines =
            trace.Length == 0 ? [] : Array.ConvertAll(trace.Split(Environment.NewLine), line => new TraceLine(line));
        var isCut = frames.Count == CapturedFrames.Limit;
        var matches = TraceAlignment.Match(frames, lines, isCut);
        var output = new List<string>();
        var written = 0;
        for (var i = 0; i < frames.Count; i++)
        {
            // A frame with no line of its own was called by the next one that has, so it goes just above that.
            var site = frames[i].Site;
            var upTo = matches[i] + 1 ?? matches.Skip(i).FirstOrDefault(match => match is not null) ?? lines.Length;
            output.AddRange(lines[written..upTo].Select(line => line.Text));
            written = upTo;
            if (matches[i] is not { } match)
            {
                output.Add(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"   captured in {TypeNames.Of(site.DeclaringType)}.{site.Member} in {site.File}:line {site.Line}"
                    )
                );
            }
            else if (lines[match].Line != site.Line)
            {
                output.Add(
                    string.Create(CultureInfo.InvariantCulture, $"{Indent}(captured in {site.File}:line {site.Line})")
                );
            }

            output.AddRange(
                frames[i].Variables.Select(variable => $"{Indent}{variable.Name} = {Inspect.RenderNamed(variable)}")
            );
            if (frames[i].This is { } self)
            {
                output.Add($"{Indent}this = {Inspect.Render(self)}");
            }
        }

        if (isCut)
        {
            output.Add($"   --- Variables are kept for the first {CapturedFrames.Limit} frames only ---");
        }

        return string.Join(Environment.NewLine, output.Concat(lines[written..].Select(line => line.Text)));
    }
}
