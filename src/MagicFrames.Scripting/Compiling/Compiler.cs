using System.Globalization;
using MagicFrames.Basics;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Running;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Turns a text into loaded code, or throws the reasons why it does not compile.</summary>
internal static class Compiler
{
    public static CompiledCode Compile(Scope scope, string text, Type result, bool isAsync)
    {
        Limits.CheckLength(text);
        var library = ReferencesFor(scope, [result], []);
        if (!new TypeText(library).CanWrite(result))
        {
            throw new MagicException(
                $"Evaluated code cannot name the type {TypeNames.Of(result)}, which has no metadata to read. Use Code.Eval without a type, and cast."
            );
        }

        return Limits.OnLargeStack(() =>
        {
            var request = new CompileRequest(scope, library, ParsedCode.Parse(text), result, isAsync);
            return Compile(ref request);
        });
    }

    /// <summary>It may load assemblies, which can run the program's own handlers, so it belongs on the caller's thread.</summary>
    public static ReferenceSet ReferencesFor(
        Scope scope,
        IEnumerable<Type> otherTypes,
        IEnumerable<System.Reflection.Assembly> entries
    ) =>
        ReferenceSet.For(
            scope.Shape.Site.DeclaringType,
            scope.Variables.Select(variable => variable.Type).Concat(otherTypes),
            entries
        );

    /// <summary>Call it on a large stack. What the attempts find out is left in the request.</summary>
    public static CompiledCode Compile(ref CompileRequest request)
    {
        CodeError.ThrowIfAny(request.Code.SyntaxErrors(), request.Scope);
        while (true)
        {
            var source = new SourceWriter(request);
            CodeError.ThrowIfAny(source.Errors, request.Scope);
            using var stream = new MemoryStream();
            var emitted = source.Compilation().Emit(stream);
            if (emitted.Success)
            {
                var image = stream.ToArray();
                OpenedMetadata.RestoreNames(image, request.References.RealNames);
                return new CompiledCode(image, request.References, $"{request.Namespace}.{request.ContainerName}");
            }

            request = Retry(
                request,
                source,
                [.. emitted.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)]
            );
        }
    }

    /// <summary>Two things are cheaper to learn from a failure than to ask about before every text.</summary>
    private static CompileRequest Retry(CompileRequest request, SourceWriter source, Diagnostic[] errors)
    {
        var scope = request.Scope;
        var broken = errors
            .Select(error => source.ImportAt(error.Location.SourceSpan.Start))
            .OfType<string>()
            .Except(request.History?.Imports ?? [])
            .ToArray();
        if (broken.Length > 0)
        {
            scope.Imports = [.. scope.Imports.Except(broken)];
            return request;
        }

        if (
            !request.IsVoid
            && request.Result == typeof(object)
            && errors.Any(error =>
                error.Id == "CS0029"
                && error.Location.SourceSpan == source.Value
                && error.GetMessage(CultureInfo.InvariantCulture).Contains("'void'", StringComparison.Ordinal)
            )
        )
        {
            return request with { IsVoid = true };
        }

        CodeError.ThrowIfAny(errors.Select(error => Explanations.Explain(error, request, source)), scope);
        throw new MagicException($"The compiler failed without an error for the code at {scope.Shape.Site}.");
    }
}
