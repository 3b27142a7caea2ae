using System.ComponentModel;
using MagicFrames.Inspecting;
using MagicFrames.Rendering;

namespace MagicFrames.CompilerServices;

/// <summary>What a <see cref="ContinueOnErrorAttribute">[ContinueOnError]</see> function calls.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Recovery
{
    /// <summary>False for cancellation, also when a blocking wait or reflection has wrapped it.</summary>
    public static bool MayContinue(Exception exception) =>
        exception switch
        {
            AggregateException several => several.InnerExceptions.All(MayContinue),
            System.Reflection.TargetInvocationException { InnerException: { } inner } => MayContinue(inner),
            _ => exception is not OperationCanceledException,
        };

    /// <summary>Writes which statement threw what.</summary>
    public static void Report(Exception exception, string file, int line, string function, string statement)
    {
        var place = $"{Site.FileName(file)}:{line} {function}";
        var failure = $"{SourceRedactor.Redact(statement)} threw {Inspect.Render(exception)}";
        Colours.WriteLine(Colour.Red, $"{place}: {failure}; going on");
    }
}
