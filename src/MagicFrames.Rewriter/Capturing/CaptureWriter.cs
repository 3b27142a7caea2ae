using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Profiling;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Instruments a function to note its variables on an exception. It does so from exception filters that never accept:
/// they run before any <c>finally</c>, and leave the exception's path and its stack trace as they were.
/// </summary>
internal static class CaptureWriter
{
    /// <summary>Past this, a function would take the JIT too long, and take too much stack.</summary>
    private const int MaxLocals = 256;

    /// <summary>
    /// What entering a captured function costs, counted in points: its parameters go to memory, its copies are cleared,
    /// and it is less often inlined.
    /// </summary>
    private const int PointsPerEntry = 6;

    public static void Write(InstrumentingJob job)
    {
        var file = job.File;
        var function = job.Function;
        if (!function.Throws.MayThrowAtAll())
        {
            file.Coverage.CannotThrow++;
            return;
        }

        var choice = AutomaticCapture.Choose(job);
        if (choice.Reason is not null)
        {
            file.Coverage.Choices.Add(choice.Describe(job));
        }

        if (choice.Extent == CaptureExtent.Nothing)
        {
            file.Coverage.Exempt++;
            CaptureTableWriter.Of(file).AddExemption(function, choice.Note!);
        }
        else if (choice.Extent == CaptureExtent.Everything && function.Locals.Count > MaxLocals)
        {
            file.Coverage.LeftAlone++;
            job.ReportLeftAlone($"it has more than {MaxLocals} locals. Split it");
        }
        else
        {
            Instrument(job, choice);
        }
    }

    private static void Instrument(InstrumentingJob job, CaptureChoice choice)
    {
        var file = job.File;
        var function = job.Function;
        var table = CaptureTableWriter.Of(file);
        var onlyParameters = choice.Extent == CaptureExtent.Parameters;
        var counter = IsCounted(job) ? table.AddCounter(ProfileNames.Of(function, file.Functions)) : null;

        var iterator = function.IsIterator ? IteratorFilters.For(job) : null;
        var variables = new CapturedVariables(file, function, onlyParameters);
        var points = new CapturePoints(file, function, variables, counter);
        new PointWriter(file, function, points).Write();
        if (points.All.Count == 0)
        {
            file.Coverage.CannotThrow++;
            return;
        }

        points.WriteQueued();
        var listed = variables.InOrder();
        var slots = listed.Select(variable => variable.Slot).OfType<CaptureSlot>().Distinct().ToList();
        var number = table.AddFunction(new FunctionRows(file, function, listed, slots), points.All, choice.Note);
        var filters = new CaptureFilters(file, function, points, slots, number);
        var innerScopes = slots.Select(slot => slot.Scope).OfType<SyntaxNode>().Distinct();
        var isWhole = new FilterPlacer(job, filters).Place(iterator, innerScopes);

        var count = counter is null ? "" : $"{counter} += {PointsPerEntry}; ";
        var declarations = points.Declaration + filters.Declaration + variables.Declarations;
        file.Bodies.Wrap(function, Layer.Hoist, count + declarations);
        function.HasFilters = true;
        file.Coverage.Add(isWhole, onlyParameters);
    }

    /// <summary>An attribute wins over the profile, so there is no use in counting a function that has one.</summary>
    private static bool IsCounted(InstrumentingJob job) =>
        job.File.Project.Options.RecordProfile && job.Applied.Attribute is null;
}
