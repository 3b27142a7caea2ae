using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Collects the descriptions of a file's functions, and adds them to the file as one compressed table. A filter then
/// needs only two numbers to say where it is.
/// </summary>
internal sealed class CaptureTableWriter
{
    private const string NoInlining =
        "[global::System.Runtime.CompilerServices.MethodImpl("
        + "global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]";

    private readonly FileContext file;
    private readonly string className;
    private readonly string qualifiedName;
    private readonly List<string> rows = [];
    private readonly List<string> countedFunctions = [];
    private int functionCount;
    private string? currentPath;

    private CaptureTableWriter(FileContext file)
    {
        this.file = file;

        // The name depends on the file's path alone, so that an edit leaves the reference assembly as it was.
        className = $"{CaptureRows.ClassPrefix}_{file.Source.Identity}";
        qualifiedName = file.NamespaceAtEndOfFile() + className;
        file.WhenInstrumented(Write);
    }

    /// <summary>
    /// The method with which a filter begins its note. Reading the table's field there would put a test for the class's
    /// initialization in every filter.
    /// </summary>
    public string Begin => $"{qualifiedName}.At";

    public static CaptureTableWriter Of(FileContext file) => file.Shared(() => new CaptureTableWriter(file));

    /// <summary>Gives the function's number in the table.</summary>
    public int AddFunction(FunctionRows function, IEnumerable<CapturePoint> points, string? note)
    {
        rows.AddRange(function.Heading(note));
        foreach (var point in points)
        {
            var line = MoveTo(point.ShownAt);
            rows.Add(function.Point(point, line));
        }

        return functionCount++;
    }

    public void AddExemption(Function function, string note)
    {
        var first = FunctionRows.Number(MoveTo(function.Syntax.SpanStart));
        var last = FunctionRows.Number(file.Source.PlaceOf(function.Syntax.Span.End).Line);
        var type = NameInAStackTrace(function.DeclaringType);
        rows.Add(CaptureRows.Write(CaptureRows.Exempt, type, function.MemberName, first, last, note));
    }

    /// <summary>For a recording build. Gives the variable to which the function adds its work.</summary>
    public string AddCounter(string profileName)
    {
        countedFunctions.Add(profileName);
        return $"{qualifiedName}.Counts[{countedFunctions.Count - 1}]";
    }

    private static string NameInAStackTrace(ISymbol symbol) =>
        symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true }
            ? symbol.MetadataName
            : $"{NameInAStackTrace(symbol.ContainingSymbol)}.{symbol.MetadataName}";

    /// <summary>Gives a position's line, and first adds a row for its file if <c>#line</c> has changed that.</summary>
    private int MoveTo(int position)
    {
        var (path, line, _) = file.Source.PlaceOf(position);
        if (path != currentPath)
        {
            currentPath = path;
            rows.Add(CaptureRows.Write(CaptureRows.File, path));
        }

        return line;
    }

    private void Write()
    {
        const string TableType = Snippets.Support + "CaptureTable";
        var packed = Snippets.AsciiLiteral(PackedText.Pack(string.Join("\n", rows)));
        var text = $$"""
            {{Snippets.CompilerGenerated}} internal static class {{className}} {
            internal static readonly {{TableType}} {{CaptureRows.TableField}} = new {{TableType}}({{packed}});
            {{NoInlining}}
            internal static bool At({{Snippets.Exception}} e, int function, int point) =>
            {{CaptureRows.TableField}}.At(e, function, point);
            {{CountsField()}} }
            """;
        file.Edits.Wrap(new TextSpan(file.Root.FullSpan.End, 0), Layer.Member, Snippets.Hidden(text));
    }

    private string CountsField()
    {
        if (countedFunctions.Count == 0)
        {
            return "";
        }

        var arguments = $"{Snippets.Literal(file.Project.Options.ProfilePath)}, {Snippets.Strings(countedFunctions)}";
        return $"internal static readonly long[] Counts = {Snippets.Support}ProfileRecorder.Register({arguments});";
    }
}
