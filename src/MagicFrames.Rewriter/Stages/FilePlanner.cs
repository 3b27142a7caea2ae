using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Redacting;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Sites;

namespace MagicFrames.Rewriter.Stages;

/// <summary>The stages that a file goes through, in order. Each says what it needs from the ones before.</summary>
internal static class FilePlanner
{
    public static FileContext Plan(
        CSharpCompilation compilation,
        ProjectFacts project,
        SyntaxTree tree,
        CancellationToken cancellation
    )
    {
        // 1. Declare magic results. Every later stage reads this source, in which they are ordinary locals.
        var source = ResultDeclarer.Declare(compilation, tree, cancellation);
        var file = new FileContext(source, project, cancellation);
        var attributes = new AttributeFinder(file);

        // 2. Instrument bodies. What several functions or attributes add to one place is written once, at the end.
        new Instrumenter(file, attributes).PlanAll();
        file.FinishInstrumenting();

        // 3. Fill in calls. Where a frame is written back depends on the handlers, filters and hoisted declarations
        //    that stage 2 has added.
        new SitePlanner(file, attributes).PlanAll();

        // 4. Keep [CallerArgumentExpression] as it was, for each argument that any stage has edited.
        ArgumentTexts.Preserve(file);

        // 5. Repeat each property's [Redacted] on its type, where trimming leaves it. This needs no other stage.
        RedactedProperties.NoteOnTypes(file);

        // 6. Add the static fields that the stages have asked for.
        file.Statics.Write();
        return file;
    }
}
