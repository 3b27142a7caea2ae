using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Copies the values of a frameless call back to their variables, as early as anything could see them.
/// </summary>
internal sealed class FramelessWriteBack(FileContext file, Function function, FrameLayout layout, string values)
{
    private const string Same = Snippets.Support + "FramelessCall.Same";

    /// <summary>The local that has the values from before the run.</summary>
    private readonly string original = file.NewName("First");

    /// <summary>The code that goes before and after the run.</summary>
    public (string Before, string After) Round(StatementSyntax statement)
    {
        var writes = layout.WrittenBack.Select(each => WriteOf(each.Name, layout.PathTo(each.Index))).ToArray();
        var needsOriginal = writes.Any(write => write.IsUnchanged is not null);
        var before = needsOriginal ? $"var {original} = {values};" : "";
        var always = Statements(writes.Where(write => function.OutlivesAThrow(write.Name)));
        var onReturn = Statements(writes.Where(write => !function.OutlivesAThrow(write.Name)));

        var needsFilter = writes.Length > 0 && Guards.IsSeenByAFilter(statement, function);
        var filter = needsFilter ? Filter(writes, needsOriginal) : "";
        var handlers = filter + (always.Length == 0 ? "" : $" finally {{ {always}}}");
        return handlers.Length == 0 ? (before, onReturn) : ($"{before} try {{", $"}} {handlers} {onReturn}");
    }

    private static string Statements(IEnumerable<Write> writes) => string.Concat(writes.Select(Statement));

    private static string Statement(Write write) =>
        write.IsUnchanged is null ? $"{write.Assignment}; " : $"if (!{write.IsUnchanged}) {write.Assignment}; ";

    /// <summary>An argument of type <c>dynamic</c> would make its call dynamic.</summary>
    private static string Argument(ScopeName name, string value) =>
        name.Type is IDynamicTypeSymbol ? $"(object)({value})" : value;

    private Write WriteOf(ScopeName name, string path)
    {
        // Where something else may change the variable during the run, writing an unchanged copy would undo that.
        var isUnchanged = function.Shares(name)
            ? $"{Same}({Argument(name, original + path)}, {Argument(name, values + path)})"
            : null;
        return new Write(name, $"{name.Access} = {values}{path}", isUnchanged);
    }

    private string Filter(Write[] writes, bool needsOriginal)
    {
        var steps = new List<string>();
        foreach (var (name, assignment, isUnchanged) in writes)
        {
            var step = Snippets.Do(Argument(name, assignment));
            steps.Add(isUnchanged is null ? step : $"({isUnchanged} || {step})");
        }

        // A filter further out may change a variable, and the 'finally' must not write over that.
        if (needsOriginal)
        {
            steps.Add(Snippets.Do($"{original} = {values}"));
        }

        return Snippets.Observe(file.NewName("Error"), $"{string.Join(" && ", steps)} && false");
    }

    /// <param name="Name">The variable.</param>
    /// <param name="Assignment">An expression that writes it.</param>
    /// <param name="IsUnchanged">A condition under which it is not to be written, if there is one.</param>
    private sealed record Write(ScopeName Name, string Assignment, string? IsUnchanged);
}
