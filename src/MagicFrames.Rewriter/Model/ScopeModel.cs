using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>Decides what a frame holds. Everything that reads a user's variables, in the build and in the editor, asks here.</summary>
internal sealed class ScopeModel(SemanticModel model, FunctionMap functions)
{
    private readonly DefiniteAssignment assignment = new(model, functions);

    public FieldModel Fields { get; } = new(model.Compilation);

    /// <summary>
    /// The function's parameters, then its locals in scope, then the same for each function round it. Those that a frame
    /// cannot hold are there too, with the reason as their kind.
    /// </summary>
    public List<ScopeName> Variables(Function function, Moment moment)
    {
        var names = new List<ScopeName>();
        var seen = new HashSet<string>();
        for (var owner = function; owner is not null; owner = owner.Parent)
        {
            foreach (var name in Declared(owner, moment).Where(name => seen.Add(name.Name)))
            {
                var kind =
                    owner != function && !function.Uses(name.Symbol) ? NameKind.NotCaptured
                    : name.Kind.HasValue() && !assignment.IsAssigned(name, owner, function, moment)
                        ? NameKind.Unassigned
                    : name.Kind.IsWritable() && name.Type.IsBarredFromGenerics() ? NameKind.AsObject
                    : name.Kind;
                names.Add(kind == name.Kind ? name : name with { Kind = kind });
            }
        }

        return names;
    }

    /// <summary>Whether code at a position can use <c>this</c> without adding a capture.</summary>
    public bool HasThis(Function function, int position)
    {
        var member = function.Outermost;
        return member is { Kind: FunctionKind.Member, Symbol: { IsStatic: false, ContainingType.IsExtension: false } }
            && position >= member.Body.SpanStart
            && !(
                member.Syntax is ConstructorDeclarationSyntax
                && member.DeclaringType.IsValueType
                && ((CSharpCompilation)model.Compilation).LanguageVersion < LanguageVersion.CSharp11
            )
            && (function == member || function.UsesThis());
    }

    /// <summary>The variables that a statement declares in the scope round it.</summary>
    public IEnumerable<Local> DeclaredFor(StatementSyntax statement) =>
        functions
            .Enclosing(statement)
            ?.Locals.Where(local => statement.Span.Contains(local.Declaration.Span) && !statement.Contains(local.Scope))
        ?? [];

    /// <summary>Those of <see cref="DeclaredFor"/> that later code can use, and that braces round the statement would therefore hide.</summary>
    public IEnumerable<Local> Leaked(StatementSyntax statement) =>
        DeclaredFor(statement)
            .Where(local =>
                local.Declaration is VariableDeclaratorSyntax
                || local.Scope.Mentions(
                    local.Name,
                    TextSpan.FromBounds(statement.Span.End, Math.Max(statement.Span.End, local.ScopeSpan.End))
                )
                || assignment.IsAssignedAt(local.Symbol, Moment.After(statement))
            );

    public bool Leaks(StatementSyntax statement) => Leaked(statement).Any();

    private IEnumerable<ScopeName> Declared(Function function, Moment moment)
    {
        var position = moment.Position;
        foreach (var parameter in function.Parameters)
        {
            var kind = parameter.Type.WhyNotHeld()
                ?? (parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter ? NameKind.In : NameKind.Writable);
            yield return new ScopeName(
                parameter.Name,
                parameter,
                parameter.Type,
                kind,
                Snippets.Identifier(parameter.Name)
            );
        }

        foreach (var range in function.Kind == FunctionKind.QueryClause ? RangeVariables(function) : [])
        {
            yield return new ScopeName(range.Name, range, null, NameKind.Range, Snippets.Identifier(range.Name));
        }

        // What starts at the very end of a scope, with no space between, is outside it.
        foreach (
            var local in function.Locals.Where(local =>
                local.IsInScopeAt(position) && (moment.IsAfter || position < local.ScopeSpan.End)
            )
        )
        {
            var kind = local.DeclaredAt <= position ? local.Kind : NameKind.Unassigned;
            yield return new ScopeName(
                local.Name,
                local.Symbol,
                local.Symbol.Type,
                kind,
                Snippets.Identifier(local.Name),
                local
            );
        }
    }

    /// <summary>The range variables of the clause's own query. Which are in scope has rules of its own, so Roslyn is asked.</summary>
    private IEnumerable<ISymbol> RangeVariables(Function clause)
    {
        var query = clause.Syntax.FirstAncestorOrSelf<QueryExpressionSyntax>()!;
        return model
            .LookupSymbols(clause.Body.SpanStart)
            .Where(symbol => symbol is IRangeVariableSymbol && query.Span.Contains(symbol.Locations[0].SourceSpan))
            .OrderBy(symbol => symbol.Locations[0].SourceSpan.Start);
    }
}
