using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Writes the static description of a call: its text, its place, and the names that its frame has.</summary>
internal sealed class SiteDescriber(FileContext file)
{
    private const string Site = Snippets.Support + "Site";

    private readonly UnreachableLists unreachable = new(file);

    /// <summary>Gives the expression that reads the description.</summary>
    public string Describe(CallSyntax call, Function function, FrameLayout? frame)
    {
        var statics = file.Statics.For(call.Node);
        var site = NewSite(call, function, statics) + Passing(call);
        if (frame is not null)
        {
            site += Holding(frame, function, statics, call.Node);
            site += unreachable.Lacking(frame.Names, function, statics, call.Node);
        }

        return statics.Add(Site, site);
    }

    private static string StringsIfAny(string?[] texts) =>
        texts.Any(text => text is not null) ? Snippets.Strings(texts) : "null";

    private string NewSite(CallSyntax call, Function function, StaticsClass statics)
    {
        var (path, line, nameColumn) = file.Source.PlaceOf(call.NameToken.SpanStart);
        var start = file.Source.PlaceOf(call.Span.Start);
        var column = start.Line == line ? start.Column : nameColumn;
        var type = function.DeclaringType;
        var words = new CallWords(call, file.Source.TextOf);
        string[] arguments =
        [
            Snippets.Literal(path),
            $"{line}, {column}",
            $"typeof({(statics.IsNested ? TypeWriter.Write(type) : TypeWriter.WriteUnbound(type))})",
            Snippets.Literal(function.MemberName),
            Snippets.Literal(words.Text),
            Snippets.Literal(words.Callee),
            Snippets.Strings(words.Arguments),
            Snippets.Strings(words.Targets),
            Snippets.Literal(words.Consumer),
        ];
        return $"new {Site}({string.Join(", ", arguments)})";
    }

    /// <summary>Adds the tuple element names in the arguments' types, which do not exist at run time.</summary>
    private string Passing(CallSyntax call)
    {
        var tupleNames = call
            .Arguments.Select(argument => TypeWriter.TupleNames(file.Model.GetTypeInfo(argument.Expression).Type))
            .ToArray();
        return tupleNames.Any(names => names is not null) ? $".Passing({Snippets.Strings(tupleNames)})" : "";
    }

    private string Holding(FrameLayout frame, Function function, StaticsClass statics, SyntaxNode place)
    {
        var names = frame.Stored.Concat(frame.Absent).ToArray();
        var givenFrame = frame.Stored.FirstOrDefault(name =>
            name.Symbol is IParameterSymbol && name.Type.IsLibraryType("Frame")
        );
        string[] arguments =
        [
            names.Length == 0 ? "new string[0]" : Snippets.Strings(names.Select(name => name.Name)),
            Snippets.Literal(new string([.. names.Select(name => (char)name.Kind)])),
            statics.IsNested ? FieldTable.Write(file, function.DeclaringType, statics, place) : "null",
            Snippets.Literal(givenFrame?.Name),
            statics.Share("imports", "string", () => Snippets.Literal(SiteImports.At(file, place))),
            StringsIfAny([.. frame.Stored.Select(name => TypeWriter.TupleNames(name.Type))]),
        ];
        return $".Holding({string.Join(", ", arguments)})";
    }
}
