using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Razor;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// Decides what a frame holds. All that reads a user's variables, in the build or the editor, asks here.
/// </summary>
internal sealed class ScopeModel(SemanticModel model, FunctionMap functions)
{
    private readonly DefiniteAssignment assignment = new(model, functions);
    private readonly Dictionary<INamedTypeSymbol, ScopeName[]> otherMembers = new(SymbolEqualityComparer.Default);

    public FieldModel Fields { get; } = new(model.Compilation);

    /// <summary>
    /// The function's parameters, then its locals in scope, then the same for each function round it. Those that a
    /// frame cannot hold are there too, with the reason as their kind.
    /// </summary>
    public List<ScopeName> Variables(Function function, Moment moment)
    {
        var names = new List<ScopeName>();
        var seen = new HashSet<string>();
        for (var owner = function; owner is not null; owner = owner.Parent)
        {
            foreach (var name in Declared(owner, moment).Where(name => !RazorCode.IsGeneratorsOwn(name.Symbol)))
            {
                // A nearer variable hides a further one.
                if (seen.Add(name.Name))
                {
                    var kind = KindAt(name, owner, function, moment);
                    names.Add(kind == name.Kind ? name : name with { Kind = kind });
                }
            }
        }

        return names;
    }

    /// <summary>Whether code at a position can use <c>this</c> without adding a capture.</summary>
    public bool HasThis(Function function, int position)
    {
        var member = function.Outermost;
        return MemberHasThis(member, position) && (function == member || function.UsesThis());
    }

    /// <summary>Whether an inner function would have <c>this</c> at a position if its code used it.</summary>
    public bool CouldCaptureThis(Function function, int position)
    {
        var member = function.Outermost;
        return MemberHasThis(member, position) && !member.DeclaringType.IsValueType && CanCapture(function, member);
    }

    /// <summary>
    /// The members and imports that a function's type can use as values, but that are no fields to a frame.
    /// </summary>
    public IReadOnlyList<ScopeName> OtherMembers(Function function)
    {
        var type = function.DeclaringType;
        if (!otherMembers.TryGetValue(type, out var others))
        {
            var members = Fields.OthersOf(type).ToArray();
            var nearer = new HashSet<string>(Fields.Of(type).Concat(members).Select(each => each.Name));
            var member = function.Outermost;
            var position = member.Kind == FunctionKind.TopLevel ? member.BodySpan.Start : member.Body.SpanStart;
            var imported = ImportedStatics.At(model, position);
            others = [.. members, .. imported.Where(each => !nearer.Contains(each.Name))];
            otherMembers[type] = others;
        }

        return others;
    }

    /// <summary>The variables that a statement declares in the scope round it.</summary>
    public IEnumerable<Local> DeclaredFor(StatementSyntax statement) =>
        functions
            .Enclosing(statement)
            ?.Locals.Where(local => statement.Span.Contains(local.Declaration.Span) && !statement.Contains(local.Scope))
        ?? [];

    /// <summary>Those of <see cref="DeclaredFor"/> that later code can use, so that braces would hide them.</summary>
    public IEnumerable<Local> Leaked(StatementSyntax statement) =>
        DeclaredFor(statement).Where(local => IsUsableAfter(local, statement));

    public bool Leaks(StatementSyntax statement) => Leaked(statement).Any();

    private static ScopeName Describe(ISymbol variable, ITypeSymbol? type, NameKind kind, Local? local = null) =>
        new(variable.Name, variable, type, kind, Snippets.Identifier(variable.Name), local);

    /// <summary>False when a function between the two is static.</summary>
    private static bool CanCapture(Function inner, Function owner)
    {
        for (var function = inner; function != owner; function = function.Parent!)
        {
            if (function.HasStatements && function.Symbol.IsStatic)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether C# would let an inner function use a variable of an outer one.</summary>
    private static bool CouldUse(ScopeName name, Function owner, Function inner)
    {
        if (name.Kind is NameKind.DeclaredLater or NameKind.RefStruct || name.IsReference)
        {
            return false;
        }

        // A constant needs no capture.
        return name.Kind == NameKind.Constant
            || (name.Symbol is not ILocalSymbol { IsFixed: true } && CanCapture(inner, owner));
    }

    private bool IsUsableAfter(Local local, StatementSyntax statement)
    {
        var restOfScope = TextSpan.FromBounds(statement.Span.End, Math.Max(statement.Span.End, local.ScopeSpan.End));
        return local.Declaration is VariableDeclaratorSyntax
            || local.Scope.Mentions(local.Name, restOfScope)
            || assignment.IsAssignedAt(local.Symbol, Moment.After(statement));
    }

    private bool MemberHasThis(Function member, int position)
    {
        var symbol = member.Symbol;
        if (member.Kind != FunctionKind.Member || symbol.IsStatic || symbol.ContainingType.IsExtension)
        {
            return false;
        }

        // Before C# 11, a struct's constructor cannot use 'this' until it has assigned every field.
        var isStructConstructor = member.Syntax is ConstructorDeclarationSyntax && member.DeclaringType.IsValueType;
        if (isStructConstructor && ((CSharpCompilation)model.Compilation).LanguageVersion < LanguageVersion.CSharp11)
        {
            return false;
        }

        // The arguments of 'base(...)' come before the body, and before the object.
        return position >= member.Body.SpanStart;
    }

    /// <summary>What a variable of <paramref name="owner"/> is to code in <paramref name="function"/>.</summary>
    private NameKind KindAt(ScopeName name, Function owner, Function function, Moment moment)
    {
        if (owner != function && !function.Uses(name.Symbol))
        {
            return CouldUse(name, owner, function) ? NameKind.NotCaptured : NameKind.CannotBeCaptured;
        }

        if (name.Kind.HasValue() && !assignment.IsAssigned(name, owner, function, moment))
        {
            return NameKind.Unassigned;
        }

        return name.Kind.IsWritable() && name.Type.IsBarredFromGenerics() ? NameKind.AsObject : name.Kind;
    }

    private IEnumerable<ScopeName> Declared(Function function, Moment moment)
    {
        foreach (var parameter in function.Parameters)
        {
            var isReadOnly = parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter;
            var kind = parameter.Type.WhyNotHeld() ?? (isReadOnly ? NameKind.In : NameKind.Writable);
            yield return Describe(parameter, parameter.Type, kind);
        }

        if (function.Kind == FunctionKind.QueryClause)
        {
            foreach (var range in RangeVariables(function))
            {
                yield return Describe(range, null, NameKind.Range);
            }
        }

        foreach (var local in function.Locals)
        {
            // What starts at the very end of a scope, with no space between, is outside it.
            if (local.IsInScopeAt(moment.Position) && (moment.IsAfter || moment.Position < local.ScopeSpan.End))
            {
                var kind = local.DeclaredAt <= moment.Position ? local.Kind : NameKind.DeclaredLater;
                yield return Describe(local.Symbol, local.Symbol.Type, kind, local);
            }
        }
    }

    /// <summary>The range variables of the clause's query. Their scope has its own rules, so Roslyn is asked.</summary>
    private IEnumerable<ISymbol> RangeVariables(Function clause)
    {
        var query = clause.Syntax.FirstAncestorOrSelf<QueryExpressionSyntax>()!;
        return model
            .LookupSymbols(clause.Body.SpanStart)
            .Where(symbol => symbol is IRangeVariableSymbol && query.Span.Contains(symbol.Locations[0].SourceSpan))
            .OrderBy(symbol => symbol.Locations[0].SourceSpan.Start);
    }
}
