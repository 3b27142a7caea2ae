using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>A variable that an exception filter can read.</summary>
/// <param name="name">The variable.</param>
/// <param name="mirror">The copy that the filter reads in its place, if it has one.</param>
/// <param name="isAlwaysStale">Whether it can change unseen, so that its mirror must be refreshed before every statement.</param>
internal sealed class CapturedVariable(ScopeName name, string? mirror, bool isAlwaysStale)
{
    public ScopeName Name => name;

    public string? Mirror => mirror;

    public bool IsAlwaysStale => isAlwaysStale;

    public string Read => mirror ?? name.Value;

    /// <summary>The block or statement outside which a filter cannot name it; null when every filter of the function can.</summary>
    public SyntaxNode? Scope { get; init; }
}

/// <summary>
/// Decides how a function's filters reach each variable. One that a filter names must live in memory, which slows a tight
/// loop, so where it can a variable stays in its register and a mirror is stored before the statements that may throw.
/// A variable that changes part way through a statement is hoisted and named itself, so that the filter sees it as it is.
/// </summary>
internal sealed class CapturedVariables(FileContext file, Function function)
{
    private readonly Dictionary<ISymbol, CapturedVariable?> bySymbol = new(SymbolEqualityComparer.Default);
    private readonly List<string> declarations = [];

    public string Declarations => string.Concat(declarations);

    public List<CapturedVariable> At(Moment moment) =>
        [
            .. file
                .Scopes.Variables(function, moment)
                .Where(name => name.Kind.HasValue())
                .Select(name =>
                    bySymbol.TryGetValue(name.Symbol, out var known) ? known : bySymbol[name.Symbol] = Choose(name)
                )
                .OfType<CapturedVariable>(),
        ];

    /// <summary>All that some point shows: the function's own parameters and locals, then each outer function's.</summary>
    public List<CapturedVariable> InOrder()
    {
        var owners = new List<Function>();
        for (var owner = function; owner is not null; owner = owner.Parent)
        {
            owners.Add(owner);
        }

        return
        [
            .. bySymbol
                .Values.OfType<CapturedVariable>()
                .OrderBy(variable =>
                    owners.FindIndex(owner =>
                        variable.Name.Local?.Function == owner
                        || owner.Parameters.Contains(variable.Name.Symbol, SymbolEqualityComparer.Default)
                    )
                )
                .ThenBy(variable => variable.Name.Local?.DeclaredAt ?? 0)
                .ThenBy(variable => (variable.Name.Symbol as IParameterSymbol)?.Ordinal),
        ];
    }

    private CapturedVariable? Choose(ScopeName name)
    {
        var isOwn =
            name.Local?.Function == function
            || function.Parameters.Contains(name.Symbol, SymbolEqualityComparer.Default);

        // A reference may point past the end of its buffer, where even a read can crash; a constant is in the source.
        if (
            name.Kind == NameKind.Constant
            || name is { Kind: NameKind.AsObject, IsReference: true }
            || name.Local is { Symbol.IsRef: true }
            || name.Type?.HasErrors() == true
        )
        {
            return null;
        }

        if (!isOwn)
        {
            var isAssignedThroughout = file
                .Scopes.Variables(function, Moment.Before(function.Body))
                .Exists(outer => outer.Symbol.Is(name.Symbol) && outer.Kind.HasValue());
            return isAssignedThroughout ? new CapturedVariable(name, null, false) : Mirror(name, isAlwaysStale: true);
        }

        // A state machine keeps its variables in fields anyway, and a mirror would only make it larger.
        var writes = function.Writes;
        var fitsARegister =
            !function.IsAsync
            && !function.IsIterator
            && !name.IsReference
            && (name.Type.IsPrimitive() || name.Type!.IsReferenceType)
            && !writes.ChangesUnseen(name.Symbol)
            && !writes.IsCaptured(name.Symbol);
        if (name.Local is not { } local)
        {
            declarations.Add(
                name.Symbol is IParameterSymbol { RefKind: RefKind.Out }
                    ? $"{Snippets.Calls}SkipInit(out {name.Access}); "
                    : ""
            );
            return (
                fitsARegister && writes.IsAssignedIn(name.Symbol, function.BodySpan)
                    ? Mirror(name, isAlwaysStale: false)
                    : null
            ) ?? new CapturedVariable(name, null, false);
        }

        var scope =
            fitsARegister ? null
            : local.Symbol.IsForEach ? ((CommonForEachStatementSyntax)local.Scope).Statement
            : file.Hoister.TryHoist(local) ? local.Scope
            : null;
        return scope is null
            ? Mirror(name, writes.ChangesUnseen(name.Symbol))
            : new CapturedVariable(name, null, false) { Scope = scope == function.Body ? null : scope };
    }

    /// <summary>Null for a struct whose type has no name: its mirror would have to be a box.</summary>
    private CapturedVariable? Mirror(ScopeName name, bool isAlwaysStale)
    {
        if (
            (
                (
                    name.Type is IDynamicTypeSymbol || name.Type.IsBarredFromGenerics()
                        ? null
                        : file.Types.TryWrite(name.Type, function.Body)
                ) ?? (name.Type?.IsReferenceType == true ? "object" : null)
            )
            is not { } type
        )
        {
            return null;
        }

        var mirror = file.NewName("Copy");
        declarations.Add($"{type} {mirror} = default; ");
        return new CapturedVariable(name, mirror, isAlwaysStale);
    }
}
