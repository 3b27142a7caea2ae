using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Decides how a function's filters reach each variable. One that a filter names must live in memory, which slows a
/// loop that uses it. So such a variable stays in its register, and the filter reads a copy. A variable is named
/// itself where a copy would gain nothing, or could be out of date.
/// </summary>
internal sealed class CapturedVariables(FileContext file, Function function, bool onlyParameters)
{
    private readonly Dictionary<ISymbol, CapturedVariable> bySymbol = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, CapturedVariable> releasedSpans = new(SymbolEqualityComparer.Default);
    private readonly Copies copies = new(file, function);
    private readonly SpanRules spans = new(file, function);
    private readonly List<string> outParameters = [];

    /// <summary>The statements that must come before the function's first filter.</summary>
    public string Declarations => string.Concat(outParameters) + copies.Declarations;

    public List<CapturedVariable> At(Moment moment)
    {
        var variables = new List<CapturedVariable>();
        var unset = ResultsNotYetGiven(moment);
        foreach (var name in file.Scopes.Variables(function, moment))
        {
            var isWanted = !onlyParameters || function.HasParameter(name.Symbol);
            if (isWanted && !unset.Contains(name.Name) && IsThere(name, moment))
            {
                variables.Add(Find(name, moment));
            }
        }

        return variables;
    }

    /// <summary>All that some point lists: the function's own parameters and locals, then each outer one's.</summary>
    public List<CapturedVariable> InOrder() =>
        [
            .. bySymbol
                .Values.Concat(releasedSpans.Values)
                .OrderBy(variable => LevelsOut(variable.Name))
                .ThenBy(variable => variable.Name.Local?.DeclaredAt ?? 0)
                .ThenBy(variable => (variable.Name.Symbol as IParameterSymbol)?.Ordinal),
        ];

    private static CapturedVariable Unshown(ScopeName name, string reason) => new(name) { WhyUnshown = reason };

    private static CapturedVariable Itself(ScopeName name, SyntaxNode? scope = null)
    {
        var needsACast = name.Type.IsPassedAsObject();
        var slot = needsACast
            ? new CaptureSlot(name.Value, name.Type) { Scope = scope }
            : new CaptureSlot(name.Access, name.Type, name.IsReference) { Scope = scope };
        return new(name) { Slot = slot };
    }

    private static string? WhyNeverShown(ScopeName name)
    {
        // A reference may point past the end of its buffer, where even a read can crash.
        if (name.Local is { Symbol.IsRef: true } || name is { Kind: NameKind.AsObject, IsReference: true })
        {
            return "a reference, which may not be safe to read";
        }

        return name.Kind switch
        {
            NameKind.Pointer => "a pointer",
            NameKind.RefStruct when !name.Type.IsSpan() => "a ref struct",
            _ => null,
        };
    }

    /// <summary>A constant is in the source, and a variable that is not assigned has nothing to show.</summary>
    private bool IsThere(ScopeName name, Moment moment)
    {
        if (name.Kind == NameKind.Constant || name.Type?.HasErrors() == true)
        {
            return false;
        }

        var cannotBeHeld = name.Kind is NameKind.RefStruct or NameKind.Pointer or NameKind.SuspendedReference;
        return name.Kind.HasValue() || (cannotBeHeld && LevelsOut(name) == 0 && spans.IsAssigned(name, moment));
    }

    /// <summary>
    /// The build assigns a magic result its default just before the call that gives it. That value was never the
    /// user's, so it is not shown if the call throws.
    /// </summary>
    private List<string> ResultsNotYetGiven(Moment moment)
    {
        var names = new List<string>();
        var statement = file.Source.HasDeclarations ? moment.Node.FirstAncestorOrSelf<StatementSyntax>() : null;
        var earlier = statement?.Container()?.Statements().TakeWhile(each => each.SpanStart < statement.SpanStart);
        foreach (var inserted in earlier?.Reverse().TakeWhile(each => file.Source.IsInserted(each)) ?? [])
        {
            if (inserted is ExpressionStatementSyntax assignment)
            {
                names.Add(assignment.GetFirstToken().ValueText);
            }
        }

        return names;
    }

    private CapturedVariable Find(ScopeName name, Moment moment)
    {
        var isReleased = name.Type.IsSpan() && spans.MayBeReleased(name, moment);
        var known = isReleased ? releasedSpans : bySymbol;
        if (!known.TryGetValue(name.Symbol, out var variable))
        {
            variable = isReleased ? Unshown(name, "a span whose memory may have been released") : Choose(name);
            known[name.Symbol] = variable;
        }

        return variable;
    }

    private CapturedVariable Choose(ScopeName name)
    {
        if (WhyNeverShown(name) is { } reason)
        {
            return Unshown(name, reason);
        }

        if (name.Type.IsSpan())
        {
            return ChooseForSpan(name);
        }

        if (LevelsOut(name) > 0)
        {
            return IsAssignedOnEntry(name) ? Itself(name) : Copied(name, isAlwaysStale: true);
        }

        return name.Local is { } local ? ChooseForLocal(name, local) : ChooseForParameter(name);
    }

    private CapturedVariable ChooseForSpan(ScopeName name)
    {
        if (spans.WhyUnshown(name) is { } reason)
        {
            return Unshown(name, reason);
        }

        // Hoisting would change where a span may be stored, so a local is always copied.
        var changesUnseen = function.Writes.ChangesUnseen(name.Symbol);
        var isItsOwnSlot = name.Local is null && (changesUnseen || name.IsReference || !IsReassigned(name));
        return isItsOwnSlot ? Itself(name) : Copied(name, changesUnseen);
    }

    private CapturedVariable ChooseForParameter(ScopeName name)
    {
        if (name.Symbol is IParameterSymbol { RefKind: RefKind.Out })
        {
            outParameters.Add($"{Snippets.Calls}SkipInit(out {name.Access}); ");
        }

        return FitsARegister(name) && IsReassigned(name) ? Copied(name, isAlwaysStale: false) : Itself(name);
    }

    private CapturedVariable ChooseForLocal(ScopeName name, Local local)
    {
        if (FitsARegister(name) && !GainsNothingFromACopy(local))
        {
            return Copied(name, isAlwaysStale: false);
        }

        if (local.Symbol.IsForEach)
        {
            return Itself(name, ((CommonForEachStatementSyntax)local.Scope).Statement);
        }

        if (file.Hoister.TryHoist(local))
        {
            return Itself(name, local.Scope == function.Body ? null : local.Scope);
        }

        return Copied(name, MayChangeUnseen(name));
    }

    private CapturedVariable Copied(ScopeName name, bool isAlwaysStale) =>
        copies.For(name) is { } slot
            ? new CapturedVariable(name)
            {
                Slot = slot,
                IsCopied = true,
                IsAlwaysStale = isAlwaysStale,
            }
            : Unshown(name, "a struct whose type has no name here");

    /// <summary>A state machine keeps its variables in fields anyway, and a copy would only make it larger.</summary>
    private bool FitsARegister(ScopeName name)
    {
        var isSmall = name.Type.IsPrimitive() || name.Type!.IsReferenceType;
        var isOnTheHeap = function.IsAsync || function.IsIterator || function.Writes.IsCaptured(name.Symbol);
        return isSmall && !isOnTheHeap && !name.IsReference && !MayChangeUnseen(name);
    }

    /// <summary>
    /// A variable of the outermost block that is assigned once, and that no loop reads, is as quick in its own place in
    /// the stack frame. A copy would only be a second place.
    /// </summary>
    private bool GainsNothingFromACopy(Local local) =>
        local.Scope == function.Body
        && local.Declaration is VariableDeclaratorSyntax { Initializer: not null }
        && !function.Writes.IsAssignedIn(local.Symbol, local.ScopeSpan)
        && !function.Writes.IsNamedInALoop(local.Name);

    private bool MayChangeUnseen(ScopeName name) =>
        function.Writes.ChangesUnseen(name.Symbol) || function.Writes.MayBeSetByName(name.Symbol);

    private bool IsReassigned(ScopeName parameter) => function.Writes.IsAssignedIn(parameter.Symbol, function.BodySpan);

    private bool IsAssignedOnEntry(ScopeName outer) =>
        file
            .Scopes.Variables(function, Moment.Before(function.Body))
            .Exists(each => each.Symbol.Is(outer.Symbol) && each.Kind.HasValue());

    /// <summary>0 for the function's own variable, 1 for one of the function round it, and so on.</summary>
    private int LevelsOut(ScopeName name)
    {
        var levels = 0;
        for (var owner = function; owner is not null; owner = owner.Parent)
        {
            if (name.Local is { } local ? local.Function == owner : owner.HasParameter(name.Symbol))
            {
                break;
            }

            levels++;
        }

        return levels;
    }
}
