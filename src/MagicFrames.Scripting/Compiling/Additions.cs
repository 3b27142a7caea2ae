using MagicFrames.CompilerServices;
using MagicFrames.Scripting.Callers;
using MagicFrames.Scripting.Guarding;
using MagicFrames.Scripting.Parsing;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// Adds the callers that calls omit and, at the prompt, the guards. That is done only once a text has compiled as it
/// was written, so that the compiler's errors are about the user's code alone.
/// </summary>
internal static class Additions
{
    /// <returns>The image to load, and the calls that it expects in its static field.</returns>
    public static (byte[] Image, EvaluatedCall[] Calls) Make(CompileRequest request, SourceWriter source, byte[] plain)
    {
        var isEntry = request.History is not null;
        if (!request.PassesCallers && !isEntry)
        {
            return (plain, []);
        }

        var compilation = source.Compilation();
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees[0]);
        var declared = isEntry ? "__declarations.Accessors()" : "[]";
        var filler = new CallerFiller(model, source.Text, request.Scope, source.Lent, declared);
        if (request.PassesCallers)
        {
            filler.Fill();
            CodeError.ThrowIfAny(filler.Errors, request.Scope.Site);
        }

        var guards = isEntry ? new GuardWriter(model).ChangesTo(source.Text.UsersNodes(model.SyntaxTree)) : [];

        // Code that a guard does not fit, such as a stackalloc of pointers, still runs.
        var image = With([.. filler.Changes, .. guards]) ?? With(filler.Changes);
        if (image is null)
        {
            var culprits = filler.ErrorsIfUnfillable.Where((_, i) => With([filler.Changes[i]]) is null);
            CodeError.ThrowIfAny(culprits.DefaultIfEmpty(filler.ErrorsIfUnfillable[0]), request.Scope.Site);
        }

        return (image!, [.. filler.Calls]);

        byte[]? With(List<TreeChange> changes)
        {
            if (changes.Count == 0)
            {
                return plain;
            }

            using var stream = new MemoryStream();
            var changed = TreeChange.ApplyAll(changes, compilation);
            return (isEntry ? Unoptimized(changed) : changed).Emit(stream).Success ? stream.ToArray() : null;
        }
    }

    /// <summary>
    /// An optimizing JIT turns a recursion that ends with its call into a loop, which would spin and never throw.
    /// </summary>
    private static Compilation Unoptimized(Compilation compilation) =>
        compilation.WithOptions(compilation.Options.WithOptimizationLevel(OptimizationLevel.Debug));
}
