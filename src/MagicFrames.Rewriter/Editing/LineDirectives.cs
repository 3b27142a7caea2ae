using MagicFrames.Rewriter.Razor;

namespace MagicFrames.Rewriter.Editing;

/// <summary>Writes the directives that map a copy back to its file, honouring that file's own <c>#line</c>.</summary>
internal sealed class LineDirectives(SyntaxTree original, Func<string, string> pathFromCopy)
{
    /// <summary>Columns past this are not restored, or many edits on one long line would blow the copy up.</summary>
    private const int MaxPadding = 400;

    /// <summary>The largest column that the compiler takes in a directive.</summary>
    private const int MaxColumn = 65_536;

    private readonly Dictionary<string, string> quoted = [];
    private DirectiveTriviaSyntax[]? warningPragmas;

    /// <summary>The file, line and column (both from 1) at which the user wrote the code at a position.</summary>
    public static (string Path, int Line, int Column) PlaceOf(SyntaxTree tree, int position) =>
        CompilersPlaceOf(tree, RazorCode.NearestUserCode(tree, position));

    /// <summary>The first lines of a copy.</summary>
    public string Header() => $"{Checksum()}#line 1 {Quote(original.FilePath)}\n";

    /// <summary>Directives and padding that give the next character the line and column of a position.</summary>
    public string Resume(int position)
    {
        var (path, line, column) = CompilersPlaceOf(original, position);
        var padding = new string(' ', Math.Min(column - 1, MaxPadding));
        return original.GetLineVisibility(position) == LineVisibility.Hidden
            ? $"#line {Math.Max(1, line - 1)} {Quote(path)}\n#line hidden\n{padding}"
            : $"#line {line} {Quote(path)}\n{padding}";
    }

    /// <summary>
    /// A directive that gives a step its own span, however many lines are inserted in it. It holds for whatever starts
    /// in the generated prefix or straight after it. Null where there can be none.
    /// </summary>
    public string? Pin(TextSpan step, int prefixLength)
    {
        var hasSpanDirectives = ((CSharpParseOptions)original.Options).LanguageVersion >= LanguageVersion.CSharp10;
        if (!hasSpanDirectives || original.GetLineVisibility(step.Start) == LineVisibility.Hidden)
        {
            return null;
        }

        var place = original.GetMappedLineSpan(step);
        var start = place.StartLinePosition;
        var end = place.EndLinePosition;
        if (
            end <= start
            || end.Character == 0
            || Math.Max(prefixLength, Math.Max(start.Character, end.Character)) >= MaxColumn
        )
        {
            return null;
        }

        // A directive counts from 1, and names the last character of the span, not the one after it.
        var span = $"({start.Line + 1}, {start.Character + 1}) - ({end.Line + 1}, {end.Character})";
        return $"#line {span} {prefixLength + 1} {Quote(Resolve(original, place.Path))}\n";
    }

    /// <summary>Turns warnings back on, then repeats the user's own pragmas, which that has undone.</summary>
    public string RestoreWarnings(int position)
    {
        warningPragmas ??= [.. Directives(original.GetRoot()).OfType<PragmaWarningDirectiveTriviaSyntax>()];
        var earlier = warningPragmas.Where(pragma => pragma.SpanStart < position);
        return "#pragma warning restore\n" + string.Concat(earlier.Select(pragma => $"{pragma}\n"));
    }

    /// <summary>Edits to the user's directives that would mean something else in a copy.</summary>
    public IEnumerable<Edit> Relocate(SyntaxNode root, Func<int, int> toOriginal)
    {
        foreach (var directive in Directives(root))
        {
            var file = FileNamedBy(directive);
            if (file.Span.Length > 0)
            {
                yield return new Edit(file.SpanStart, file.Span.Length, Quote(Resolve(original, file.ValueText)));
            }
            else if (directive is LineDirectiveTriviaSyntax line && line.Line.IsKind(SyntaxKind.DefaultKeyword))
            {
                // In a copy, 'default' would mean the copy's own lines.
                var nextLine = original.GetText().Lines.IndexOf(toOriginal(line.Line.SpanStart)) + 2;
                yield return new Edit(
                    line.Line.SpanStart,
                    line.Line.Span.Length,
                    $"{nextLine} {Quote(original.FilePath)}"
                );
            }
            else if (directive is ShebangDirectiveTriviaSyntax)
            {
                // '#!' is allowed only on the first line, which the header has taken.
                yield return new Edit(directive.SpanStart, "#!".Length, "//");
            }
        }
    }

    private static (string Path, int Line, int Column) CompilersPlaceOf(SyntaxTree tree, int position)
    {
        var mapped = tree.GetMappedLineSpan(new TextSpan(position, 0));
        return (Resolve(tree, mapped.Path), mapped.StartLinePosition.Line + 1, mapped.StartLinePosition.Character + 1);
    }

    private static SyntaxToken FileNamedBy(DirectiveTriviaSyntax directive) =>
        directive switch
        {
            LineOrSpanDirectiveTriviaSyntax line => line.File,
            PragmaChecksumDirectiveTriviaSyntax checksum => checksum.File,
            _ => default,
        };

    private static IEnumerable<DirectiveTriviaSyntax> Directives(SyntaxNode root)
    {
        for (var directive = root.GetFirstDirective(); directive is not null; directive = directive.GetNextDirective())
        {
            if (directive.IsActive)
            {
                yield return directive;
            }
        }
    }

    /// <summary>A path in a directive is relative to the file that has the directive.</summary>
    private static string Resolve(SyntaxTree tree, string path)
    {
        var isRelative = path.Length > 0 && !path.Contains("://") && !Path.IsPathRooted(path);
        if (!isRelative || !Path.IsPathRooted(tree.FilePath))
        {
            return path;
        }

        return Path.GetFullPath(Path.Combine(Path.GetDirectoryName(tree.FilePath) ?? "", path));
    }

    /// <summary>A debugger opens the user's file only if its hash is the one in the symbols.</summary>
    private string Checksum()
    {
        var text = original.GetText();
        var algorithm = text.ChecksumAlgorithm switch
        {
            SourceHashAlgorithm.Sha1 => "ff1816ec-aa5e-4d10-87f7-6f4963833460",
            SourceHashAlgorithm.Sha256 => "8829d00f-11b8-4213-878b-770e8597ac16",
            _ => null,
        };
        var hash = string.Concat(text.GetChecksum().Select(part => part.ToString("X2", null)));
        if (algorithm is null || hash.Length == 0)
        {
            return "";
        }

        return $"#pragma checksum {Quote(original.FilePath)} \"{{{algorithm}}}\" \"{hash}\"\n";
    }

    private string Quote(string path)
    {
        if (quoted.TryGetValue(path, out var known))
        {
            return known;
        }

        if (path.Any(letter => letter == '"' || SyntaxFacts.IsNewLine(letter)))
        {
            throw new NotSupportedException(
                "its path has a quotation mark or a line break, which a #line directive cannot express. Rename it."
            );
        }

        return quoted[path] = $"\"{(Path.IsPathRooted(path) ? pathFromCopy(path) : path)}\"";
    }
}
