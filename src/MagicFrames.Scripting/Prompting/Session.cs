using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Running;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Runs the entries at one prompt.</summary>
internal sealed class Session(FrameCursor frames) : IDisposable
{
    private readonly History history = new();

    public IEnumerable<Variable> Declared =>
        history.Declarations.Variables.Values.Select(variable => new Variable(
            variable.Name,
            variable.Type,
            variable.Read(),
            IsWritable: true
        )
        {
            TupleNames = variable.TupleNames,
        });

    private Scope Scope => Scope.Of(frames.Current.Shape);

    /// <summary>False when the text needs another line. Text past the limits is complete, so that running it says why it is refused.</summary>
    public static bool IsComplete(string text)
    {
        try
        {
            return Command.Matches(text)
                || Limits.OnLargeStack(() => ParsedCode.Parse(StatementBefore(text) + text).IsComplete);
        }
        catch (MagicException)
        {
            return true;
        }
    }

    /// <summary>Runs an entry, and gives the lines to show for it.</summary>
    public List<string> Run(string text)
    {
        var (scope, library) = (Scope, FindLibrary());
        var (request, compiled, lost) = Limits.OnLargeStack(() =>
        {
            var request = RequestFor(scope, library, text);
            var (keeps, lost) = KeptVariables.Of(request);
            request = request with { Keeps = keeps };
            var compiled = Compiler.Compile(ref request);
            return (request, compiled, lost);
        });

        // The slots are those that the entry was compiled against, before its own declarations change them.
        var slots = history.SlotsFor(scope);
        Limits.OnLargeStack(() =>
        {
            history.Add(request.Code, compiled);
            return history;
        });

        var value = Invoke(compiled, request.IsAsync, slots);
        List<string> lines =
        [
            .. lost.Select(name => $"'{name}' lasts only for this entry: a ref, ref struct or pointer cannot be kept."),
        ];
        Array.ForEach(lost, name => history.Declarations.Variables.Remove(name));
        if (value is not null || (request.Code.Value is not null && !request.IsVoid))
        {
            lines.Add(Results.Render(request.Code.Value, value, Declared.Concat(frames.Current.Variables)));
        }

        return lines;
    }

    /// <summary>The names that could stand where the word that starts at this position does.</summary>
    public IReadOnlyList<Completion> Complete(string text, int wordStart)
    {
        var (scope, library) = (Scope, FindLibrary());
        try
        {
            return Limits.OnLargeStack(() =>
                Completions.For(RequestFor(scope, library, text[..wordStart] + Completions.Marker))
            );
        }
        catch (MagicException)
        {
            // Text past the limits has no completions; submitting it says why.
            return [];
        }
    }

    public void Dispose() => history.Unload();

    /// <summary>An <c>else</c> comes too late for an <c>if</c> that has run. Its block must fail with it, and not run by itself.</summary>
    private static string StatementBefore(string text) =>
        SyntaxFactory.ParseToken(text).Kind() switch
        {
            SyntaxKind.ElseKeyword => "if (true) { } ",
            SyntaxKind.CatchKeyword or SyntaxKind.FinallyKeyword => "try { } ",
            _ => "",
        };

    private ReferenceSet FindLibrary() => Compiler.ReferencesFor(Scope, history.VariableTypes, history.Assemblies);

    private CompileRequest RequestFor(Scope scope, ReferenceSet library, string text)
    {
        var code = ParsedCode.Parse(text);
        return new CompileRequest(scope, library, code, typeof(object), code.Awaits) { History = history };
    }

    private object? Invoke(CompiledCode compiled, bool isAsync, object[] slots)
    {
        // This thread waits for the entry, so an await in it must not come back to this thread's context or scheduler.
        var frame = frames.Current;
        try
        {
            return isAsync
                ? Task.Run(() => compiled.Function<Task<object?>>()(frame, slots)).GetAwaiter().GetResult()
                : compiled.Function<object?>()(frame, slots);
        }
        finally
        {
            history.Declarations.Flush();
        }
    }
}
