using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.Guarding;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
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

    /// <summary>Two empty lines give up on an entry that nothing will finish.</summary>
    public static bool NeedsAnotherLine(string text) =>
        !text.EndsWith("\n\n", StringComparison.Ordinal) && !IsComplete(text);

    /// <summary>False when more lines could finish the text.</summary>
    public static bool IsComplete(string text)
    {
        try
        {
            return Command.HasColon(text)
                || LargeStack.Run(() => ParsedCode.Parse(StatementBefore(text) + text).IsComplete);
        }
        catch (MagicException)
        {
            // Text past the limits counts as complete, so that running it says why it is refused.
            return true;
        }
    }

    /// <summary>Runs an entry, and gives the lines to show for it.</summary>
    public List<string> Run(string text, RunningEntry entry)
    {
        var scope = Scope;
        var references = FindReferences();
        var (request, compiled, lost) = LargeStack.Run(() => Compile(RequestFor(scope, references, text)));

        // The slots are those that the entry was compiled against, before its own declarations change them.
        var slots = history.SlotsFor(scope);
        LargeStack.Run(() => history.Add(request.Code, compiled));

        var value = Invoke(compiled, request.IsAsync, slots, entry);
        var lines = new List<string>();
        foreach (var name in lost)
        {
            history.Declarations.Variables.Remove(name);
            lines.Add($"'{name}' lasts only for this entry: a ref, ref struct or pointer cannot be kept.");
        }

        if (value is not null || compiled.EndsWithValue)
        {
            // Showing a query runs it, so that can be stopped too.
            var variables = Declared.Concat(frames.Current.Variables);
            lines.Add(entry.Run(() => Results.Render(request.Code.Value, value, variables)));
        }

        return lines;
    }

    /// <summary>Whether a name means something here, even if only a variable that the frame cannot reach.</summary>
    public bool Knows(string name)
    {
        var shape = frames.Current.Shape;
        return shape.Find(name) is not null
            || shape.Absent.ContainsKey(name)
            || shape.IsOutOfReach(name)
            || Scope.Members.Find(name) is not null
            || history.Names.Contains(name);
    }

    /// <summary>The names that could stand where the word that starts at this position does.</summary>
    public IReadOnlyList<Completion> Complete(string text, int wordStart)
    {
        try
        {
            var scope = Scope;
            var references = FindReferences();
            return LargeStack.Run(() =>
                Completions.For(RequestFor(scope, references, text[..wordStart] + Completions.Placeholder))
            );
        }
        catch (Exception)
        {
            // Half-typed text can be anything, and must not be lost to a failure here. Running it says what is wrong.
            return [];
        }
    }

    public void Dispose() => history.Unload();

    private static (CompileRequest Request, CompiledCode Compiled, string[] Lost) Compile(CompileRequest request)
    {
        var (keeps, lost) = KeptVariables.Of(request);
        return (request, Compiler.Compile(request with { Keeps = keeps }), lost);
    }

    /// <summary>
    /// An <c>else</c> comes too late for an <c>if</c> that has run. Its block must fail with it, and not run by itself.
    /// </summary>
    private static string StatementBefore(string text) =>
        SyntaxFactory.ParseToken(text).Kind() switch
        {
            SyntaxKind.ElseKeyword => "if (true) { } ",
            SyntaxKind.CatchKeyword or SyntaxKind.FinallyKeyword => "try { } ",
            _ => "",
        };

    private ReferenceSet FindReferences() => Compiler.ReferencesFor(Scope, history.VariableTypes, history.Assemblies);

    private CompileRequest RequestFor(Scope scope, ReferenceSet references, string text)
    {
        var code = ParsedCode.Parse(text);
        return new CompileRequest(scope, references, code, typeof(object), code.Awaits) { History = history };
    }

    private object? Invoke(CompiledCode compiled, bool isAsync, object[] slots, RunningEntry entry)
    {
        // This thread waits for the entry, so an await in it must not come back to this thread's context.
        var frame = frames.Current;
        try
        {
            return entry.Run(() =>
                isAsync
                    ? Task.Run(() => compiled.Function<Task<object?>>()(frame, slots)).GetAwaiter().GetResult()
                    : compiled.Function<object?>()(frame, slots)
            );
        }
        finally
        {
            history.Declarations.Flush();
        }
    }
}
