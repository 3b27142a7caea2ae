using MagicFrames.Rewriter.Diagnostics;

namespace MagicFrames.Rewriter;

/// <summary>The lines of <c>capture.txt</c>: how many functions capture, then each that does not, with why.</summary>
internal static class CaptureReport
{
    public static IEnumerable<string> Lines(IReadOnlyList<RewrittenFile> files)
    {
        var leftAlone = files
            .SelectMany(file => file.Diagnostics)
            .Where(each => each.Id == Rules.LeftAlone.Id || each.Id == Rules.NotInstrumented.Id);
        return
        [
            $"instrumented: {files.Sum(file => file.Coverage.Whole)}",
            $"instrumented in part: {files.Sum(file => file.Coverage.Partial)}",
            $"cannot throw: {files.Sum(file => file.Coverage.CannotThrow)}",
            $"left alone: {files.Sum(file => file.Coverage.LeftAlone)}",
            $"parameters only: {files.Sum(file => file.Coverage.ParametersOnly)}",
            $"exempt: {files.Sum(file => file.Coverage.Exempt)}",
            .. leftAlone.Select(diagnostic => diagnostic.ToString()),
            .. files.SelectMany(file => file.Coverage.Choices),
        ];
    }
}
