using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Writes the static description of a call: its text, its place, and the names that its frame has.</summary>
internal sealed class SiteDescriber(FileContext file)
{
    /// <summary>Gives the expression that reads the description.</summary>
    public string Describe(CallSyntax call, Function function, FrameLayout? frame)
    {
        var statics = file.Statics.For(call.Node);
        var (path, line, column) = file.Source.PlaceOf(call.NameToken.SpanStart);
        var start = file.Source.PlaceOf(call.Span.Start);
        var type = function.DeclaringType;
        var use = (call.Node as ExpressionSyntax) is { } value ? UseOf(value) : null;
        var site =
            $"new {Snippets.Support}Site({Snippets.Literal(path)}, {line}, {(start.Line == line ? start.Column : column)}, "
            + $"typeof({(statics.IsNested ? TypeWriter.Write(type) : TypeWriter.WriteUnbound(type))}), {Snippets.Literal(function.MemberName)}, "
            + $"{Snippets.Literal(call.IsImplicit ? "base()" : file.Source.TextOf(call.Span))}, {Snippets.Literal(call.IsImplicit ? "base" : Callee(call))}, "
            + $"{Snippets.Strings(call.Arguments.Select(ArgumentText))}, {Snippets.Strings(TargetsOf(use))}, {Snippets.Literal(ConsumerOf(use))}){Passing(call)}";
        return statics.Add(
            Snippets.Support + "Site",
            frame is null ? site : site + Holding(frame, function, statics, call.Node)
        );
    }

    /// <summary>The expression as whoever uses its value sees it: through parentheses, casts and <c>await</c>.</summary>
    private static ExpressionSyntax UseOf(ExpressionSyntax value)
    {
        value = value.WithChain().WithParentheses();
        return (value.DirectAwait() ?? value.Parent as CastExpressionSyntax ?? (ExpressionSyntax?)null) is { } outer
            ? UseOf(outer)
            : value;
    }

    private string Callee(CallSyntax call) =>
        call.NameToken.Kind() switch
        {
            SyntaxKind.OpenParenToken => file.Source.TextOf(((InvocationExpressionSyntax)call.Node).Expression),
            SyntaxKind.OpenBracketToken => "this",
            _ => call.NameToken.ValueText,
        };

    private string ArgumentText(ArgumentSyntax argument) =>
        file.Source.TextOf(
            TextSpan.FromBounds(
                argument.NameColon?.ColonToken.GetNextToken().SpanStart ?? argument.SpanStart,
                argument.Span.End
            )
        );

    private string Passing(CallSyntax call) =>
        call
            .Arguments.Select(argument => TypeWriter.TupleNames(file.Model.GetTypeInfo(argument.Expression).Type))
            .ToArray()
            is var names
        && names.Any(each => each is not null)
            ? $".Passing({Snippets.Strings(names)})"
            : "";

    private string? ConsumerOf(ExpressionSyntax? use) =>
        use?.Parent is ArgumentSyntax { Parent: ArgumentListSyntax { Parent: { } consumer } }
            ? Callee(new CallSyntax(consumer))
            : null;

    private IEnumerable<string> TargetsOf(ExpressionSyntax? use) =>
        use?.Parent switch
        {
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable } => [variable.Identifier.ValueText],
            EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property } => [property.Identifier.ValueText],
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: { } member } => [member.Name.Identifier.ValueText],
            LetClauseSyntax let => [let.Identifier.ValueText],
            AssignmentExpressionSyntax assignment
                when assignment.Right == use
                    && assignment.Kind()
                        is SyntaxKind.SimpleAssignmentExpression
                            or SyntaxKind.CoalesceAssignmentExpression => TargetsOf(assignment.WithParentheses())
                .Concat(Flatten(assignment.Left)),
            _ => [],
        };

    private IEnumerable<string> Flatten(SyntaxNode target) =>
        target switch
        {
            TupleExpressionSyntax tuple => tuple.Arguments.SelectMany(element => Flatten(element.Expression)),
            DeclarationExpressionSyntax declaration => Flatten(declaration.Designation),
            ParenthesizedVariableDesignationSyntax several => several.Variables.SelectMany(Flatten),
            SingleVariableDesignationSyntax single => [single.Identifier.ValueText],
            IdentifierNameSyntax name => [name.Identifier.ValueText],
            _ => [file.Source.TextOf(target)],
        };

    private string Holding(FrameLayout frame, Function function, StaticsClass statics, SyntaxNode place)
    {
        var names = frame.Stored.Concat(frame.Absent).ToArray();
        var tupleNames = frame.Stored.Select(name => TypeWriter.TupleNames(name.Type)).ToArray();
        var given = frame.Stored.FirstOrDefault(name =>
            name.Symbol is IParameterSymbol && name.Type.IsLibraryType("Frame")
        );
        var fields = statics.IsNested ? FieldTable.Write(file, function.DeclaringType, statics, place) : "null";
        return $".Holding({(names.Length == 0 ? "new string[0]" : Snippets.Strings(names.Select(name => name.Name)))}, "
            + $"{Snippets.Literal(new string([.. names.Select(name => (char)name.Kind)]))}, {fields}, {Snippets.Literal(given?.Name)}, "
            + $"{statics.Share("imports", "string", () => Snippets.Literal(Imports(place)))}, {(tupleNames.Any(each => each is not null) ? Snippets.Strings(tupleNames) : "null")})";
    }

    /// <summary>For code evaluated in the frame: the usings in force, with each enclosing namespace as one more.</summary>
    private string Imports(SyntaxNode place)
    {
        var imports = new List<string>(file.Root.Usings.Select(ProjectFacts.Import));
        foreach (var space in place.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse())
        {
            for (
                var symbol = file.Model.GetDeclaredSymbol(space) as INamespaceSymbol;
                symbol is { IsGlobalNamespace: false };
                symbol = symbol.ContainingNamespace
            )
            {
                imports.Add($"using {symbol.ToDisplayString()};\n");
            }

            // A using inside a namespace may be relative to it.
            imports.AddRange(
                space.Usings.Select(directive =>
                    file.Model.GetSymbolInfo(directive.NamespaceOrType).Symbol is not { } target
                        ? ProjectFacts.Import(directive)
                        : $"using {(directive.StaticKeyword.Span.Length > 0 ? "static " : directive.Alias is { } alias ? Snippets.Copy(alias) + " " : "")}{target.ToDisplayString()};\n"
                )
            );
        }

        return string.Concat(
            file.Project.GlobalUsings.Split(['\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line + "\n")
                .Concat(imports)
                .Distinct()
        );
    }
}
