using MagicFrames.Basics;
using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.Parsing;

namespace MagicFrames.Scripting.Prompting;

internal sealed record Completion(string Name, Func<string> Describe);

/// <summary>Lists what could be typed next: after a dot the members, and elsewhere all that is in scope.</summary>
internal static class Completions
{
    /// <summary>Stands for the word that is being typed, so that it can be found in the generated source.</summary>
    public const string Placeholder = "__completing";

    public static IReadOnlyList<Completion> For(CompileRequest request)
    {
        var closed = ParsedCode.Parse(request.Code.Text + Closers(request.Code));
        var source = new SourceWriter(request with { Code = closed });
        var compilation = source.Compilation();
        var tree = compilation.SyntaxTrees[0];

        // In a string or a comment the placeholder is no token, and as the name of a new variable it is not a use.
        var placeholder = tree.GetRoot().DescendantTokens().FirstOrDefault(token => token.Text == Placeholder);
        if (placeholder.Parent is not SimpleNameSyntax name)
        {
            return [];
        }

        var model = compilation.GetSemanticModel(tree);
        var all = ReceiverOf(name) is { } receiver
            ? Describe(Members(model, receiver, name.SpanStart))
            : InScope(model.LookupSymbols(name.SpanStart), request);
        var written = all.Where(each => !each.Name.StartsWith("__", StringComparison.Ordinal));
        return [.. written.DistinctBy(each => each.Name)];
    }

    /// <summary>The nearest names come first: the entry's own, the frame's, then types and namespaces.</summary>
    private static IEnumerable<Completion> InScope(IReadOnlyList<ISymbol> symbols, CompileRequest request) =>
        [.. Describe(symbols.OfType<ILocalSymbol>()), .. Outer(request), .. Describe(symbols.Where(IsTheUsers))];

    /// <summary>The brackets that the text still has open, without which the generated class would not parse.</summary>
    private static string Closers(ParsedCode code)
    {
        var missing = code.Root.DescendantTokens().Where(token => token.IsMissing);
        var texts = missing.Select(token => SyntaxFacts.GetText(token.Kind()));
        return string.Concat(texts.Where(text => text is ")" or "]" or "}"));
    }

    private static bool IsTheUsers(ISymbol symbol) =>
        symbol is not IMethodSymbol { ContainingType.SpecialType: SpecialType.System_Object };

    private static ExpressionSyntax? ReceiverOf(SimpleNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
            MemberBindingExpressionSyntax binding => binding
                .Ancestors()
                .OfType<ConditionalAccessExpressionSyntax>()
                .First(access => access.WhenNotNull.Span.Contains(binding.Span))
                .Expression,
            _ => null,
        };

    private static IEnumerable<ISymbol> Members(SemanticModel model, ExpressionSyntax receiver, int position)
    {
        if (model.GetSymbolInfo(receiver).Symbol is INamespaceOrTypeSymbol container)
        {
            return model.LookupStaticMembers(position, container);
        }

        if (model.GetTypeInfo(receiver).Type is not { } type)
        {
            return [];
        }

        var members = model.LookupSymbols(position, type, includeReducedExtensionMethods: true);
        return members.Where(member => !member.IsStatic && member is not ITypeSymbol);
    }

    private static IEnumerable<Completion> Describe(IEnumerable<ISymbol> symbols) =>
        symbols
            .Where(symbol => symbol.CanBeReferencedByName)
            .OrderBy(symbol => symbol is INamespaceOrTypeSymbol or IMethodSymbol { IsExtensionMethod: true })
            .ThenBy(symbol => symbol.Name, StringComparer.OrdinalIgnoreCase)
            .Select(symbol => new Completion(Escape(symbol.Name), () =>
                symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)
            ));

    private static IEnumerable<Completion> Outer(CompileRequest request) =>
        [
            .. request.History!.Declarations.Variables.Values.Select(variable => Typed(variable.Name, variable.Type)),
            .. request.Scope.Shape.All.Select(slot => Typed(slot.Name, slot.Type)),
            .. request
                .History.Names.Concat(request.Scope.Members.Names)
                .Select(name => new Completion(Escape(name), () => name)),
        ];

    private static Completion Typed(string name, Type type) => new(Escape(name), () => $"{TypeNames.Of(type)} {name}");

    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;
}
