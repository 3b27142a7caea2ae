using System.Globalization;
using MagicFrames.Basics;
using MagicFrames.Scripting.Callers;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Turns a text into loaded code, or throws the reasons why it does not compile.</summary>
internal static class Compiler
{
    public static CompiledCode Compile(Scope scope, string text, Type result, bool isAsync)
    {
        Limits.CheckLength(text);
        var references = ReferencesFor(scope, [result], []);
        if (!new TypeText(references).CanWrite(result))
        {
            throw new MagicException(
                $"Evaluated code cannot name the type {TypeNames.Of(result)}, which has no metadata to read. "
                    + "Use Code.Eval without a type, and cast."
            );
        }

        return LargeStack.Run(() =>
            Compile(new CompileRequest(scope, references, ParsedCode.Parse(text), result, isAsync))
        );
    }

    /// <summary>Call it on the caller's thread: it may load assemblies, which runs the program's handlers.</summary>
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

    /// <summary>Call it on a large stack.</summary>
    public static CompiledCode Compile(CompileRequest request)
    {
        CodeError.ThrowIfAny(request.Code.SyntaxErrors(), request.Scope.Site);
        while (true)
        {
            var source = new SourceWriter(request);
            CodeError.ThrowIfAny(source.Errors, request.Scope.Site);
            using var stream = new MemoryStream();
            var emitted = source.Compilation().Emit(stream);
            if (!emitted.Success)
            {
                var errors = emitted.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
                request = RetryOrThrow(request, source, [.. errors]);
                continue;
            }

            var image = stream.ToArray();
            if (request.PassesCallers || !BuildStepUse.IsPossibleIn(image))
            {
                return Load(request, source, image);
            }

            request = request with { PassesCallers = true };
        }
    }

    private static CompiledCode Load(CompileRequest request, SourceWriter source, byte[] asWritten)
    {
        var (image, calls) = Additions.Make(request, source, asWritten);
        OpenedMetadata.RestoreNames(image, request.References.RealNames);
        var compiled = new CompiledCode(image, request.References, $"{request.Namespace}.{request.ContainerName}")
        {
            EndsWithValue = request.EndsWithValue,
        };
        if (request.PassesCallers)
        {
            compiled.Container.GetField(CallerFiller.CallsField)!.SetValue(null, calls);
        }

        return compiled;
    }

    /// <summary>
    /// Two things are cheaper to learn from a failure than to ask about before every text: that one of the caller's
    /// usings names nothing at run time, and that the last expression is void.
    /// </summary>
    private static CompileRequest RetryOrThrow(CompileRequest request, SourceWriter source, Diagnostic[] errors)
    {
        var scope = request.Scope;
        var brokenImports = errors
            .Select(error => source.ImportAt(error.Location.SourceSpan.Start))
            .OfType<string>()
            .Except(request.History?.Imports ?? [])
            .ToArray();
        if (brokenImports.Length > 0)
        {
            scope.Imports = [.. scope.Imports.Except(brokenImports)];
            return request;
        }

        var mayBeVoid = !request.IsVoid && request.Result == typeof(object);
        if (mayBeVoid && errors.Any(error => SaysVoid(error, source.Value)))
        {
            return request with { IsVoid = true };
        }

        CodeError.ThrowIfAny(errors.Select(error => Explanations.Explain(error, request, source)), scope.Site);
        throw new MagicException($"The compiler failed without an error for the code at {scope.Site}.");
    }

    private static bool SaysVoid(Diagnostic error, TextSpan expression) =>
        error.Id == "CS0029"
        && error.Location.SourceSpan == expression
        && error.GetMessage(CultureInfo.InvariantCulture).Contains("'void'", StringComparison.Ordinal);
}
