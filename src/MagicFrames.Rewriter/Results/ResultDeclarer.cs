using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Results;

/// <summary>
/// Declares the results of known magic calls that their callers have not. One result's type can depend on another
/// (<c>var y = x0 + 1</c> feeds the next call), so it goes round until the file has nothing left to declare.
/// </summary>
internal sealed class ResultDeclarer
{
    // An editor asks again at each keystroke, with all trees but one unchanged.
    private static readonly ConditionalWeakTable<SyntaxTree, SyntaxNode[]> Candidates = new();

    private readonly DeclaredSource source;
    private readonly SemanticModel model;
    private readonly TypeWriter types;
    private readonly List<(KnownCall Call, Function Caller, CallerNames Names)> calls = [];

    private ResultDeclarer(DeclaredSource source, CancellationToken cancellation)
    {
        this.source = source;
        model = source.Model;
        types = new TypeWriter(model);
        var functions = new FunctionMap(model);
        var scopes = new ScopeModel(model, functions);
        foreach (var node in CandidatesIn(model.SyntaxTree, cancellation))
        {
            // An expression body has no room for a declaration, and no later code that could use one.
            var call = KnownCall.From(node, model);
            if (call is not null && functions.Enclosing(node) is { HasStatements: true, Expression: null } caller)
            {
                calls.Add((call, caller, new CallerNames(scopes, caller, Moment.Before(node))));
            }
        }
    }

    public static DeclaredSource Declare(CSharpCompilation compilation, SyntaxTree tree, CancellationToken cancellation)
    {
        var source = new DeclaredSource(compilation, tree);
        while (true)
        {
            var hasInserted = new ResultDeclarer(source, cancellation).InsertMissing();
            if (!hasInserted)
            {
                return source;
            }

            source.Rebind(cancellation);
        }
    }

    private static SyntaxNode[] CandidatesIn(SyntaxTree tree, CancellationToken cancellation) =>
        Candidates.GetValue(tree, key => [.. key.GetRoot(cancellation).DescendantNodes().Where(KnownCall.MayBe)]);

    private static StatementSyntax StatementOf(SyntaxNode node) => node.FirstAncestorOrSelf<StatementSyntax>()!;

    /// <summary>
    /// The nearest block, switch section or file. An embedded statement counts as a block of its own.
    /// </summary>
    private static SyntaxNode BlockOf(SyntaxNode node) => StatementOf(node).Container() ?? StatementOf(node);

    /// <summary>The narrowest blocks that hold the calls and the uses, none of them inside another.</summary>
    private static SyntaxNode[] BlocksFor(PendingResult[] results, SyntaxNode[] uses)
    {
        var blocks = Array.ConvertAll(results, result => BlockOf(result.Call.Syntax));
        foreach (var use in uses)
        {
            if (blocks.Any(block => block.Contains(use)))
            {
                continue;
            }

            // The last call before the use is the one that it means, so that call's block is widened.
            var last = Array.FindLastIndex(results, result => result.Call.Syntax.SpanStart < use.SpanStart);
            var index = Math.Max(0, last);
            blocks[index] = blocks[index].Ancestors().First(outer => ListsStatements(outer) && outer.Contains(use));
        }

        return [.. blocks.Distinct().Where(block => !blocks.Any(outer => outer != block && outer.Contains(block)))];
    }

    private static bool ListsStatements(SyntaxNode node) =>
        node is BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax;

    /// <summary>Whether C# would refuse a local of this name in the block, because another has it.</summary>
    private static bool Clashes(string name, Function caller, SyntaxNode block, SyntaxNode[] allBlocks)
    {
        // All sections of a switch share one scope.
        var scope = block is SwitchSectionSyntax ? block.Parent! : block;
        var earlierSections = allBlocks
            .OfType<SwitchSectionSyntax>()
            .Where(section => section.Parent == scope && section.SpanStart < block.SpanStart);
        return earlierSections.Any()
            || caller.Locals.Any(local => local.Name == name && scope.Contains(local.Declaration));
    }

    /// <summary>False when there was nothing to insert.</summary>
    private bool InsertMissing()
    {
        var hasInserted = false;
        foreach (var group in PendingResults().GroupBy(result => (result.Caller, result.Name)))
        {
            var (caller, name) = group.Key;
            var undeclared = group.Where(result => result.Target is null).ToArray();

            // One assignment may be enough for the later calls too, which the next round will show.
            var toAssign =
                undeclared.Length > 0
                    ? DeclareFor(caller, name, undeclared)
                    : group.Where(result => result.IsUnassigned).Take(1);
            foreach (var result in toAssign)
            {
                source.Preassign(result.Call, StatementOf(result.Call.Syntax), name);
                hasInserted = true;
            }
        }

        return hasInserted;
    }

    /// <summary>
    /// A result is dealt with only once, so that one which stays unresolved cannot loop for ever. A call that its
    /// statement may skip is left out, as the compiler would take its results to be assigned all the same.
    /// </summary>
    private IEnumerable<PendingResult> PendingResults() =>
        from each in calls
        where each.Call.Completion is not null && !each.Call.MayBeSkipped
        from result in each.Call.ParametersAndResults
        where !result.IsInput && !result.Type.HasErrors() && !source.IsPreassigned(each.Call, result.Name)
        select new PendingResult(each.Call, each.Caller, result.Name, result.Type, each.Names.ForWriting(result.Name));

    /// <summary>Declares a name in the narrowest blocks that it can, and gives the first result in each.</summary>
    private List<PendingResult> DeclareFor(Function caller, string name, PendingResult[] results)
    {
        var uses = UsesOf(name, caller).ToArray();
        var blocks = BlocksFor(results, uses);
        var declared = new List<PendingResult>();
        foreach (var block in blocks)
        {
            var first = results.First(result => block.Contains(result.Call.Syntax));
            var call = first.Call.Syntax;
            var canWriteType = types.TryWrite(first.Type, call) is not null && first.Type.WhyNotHeld() is null;
            if (!canWriteType || Clashes(name, caller, block, blocks) || HidesMember(name, block))
            {
                continue;
            }

            var statement = block.Statements().FirstOrDefault(each => each.Contains(call)) ?? (StatementSyntax)block;
            var isUsed = uses.Any(use => use != call && block.Contains(use));
            source.Declare(first.Call, statement, new DeclaredResult(name, first.Type, isUsed));
            declared.Add(first);
        }

        return declared;
    }

    /// <summary>Whether a local of this name would change what the user's code already means.</summary>
    private bool HidesMember(string name, SyntaxNode block) =>
        NameMentions
            .Of(name, block.DescendantNodes())
            .Any(mention => model.GetSymbolInfo(mention).Symbol is IPropertySymbol or IMethodSymbol or IEventSymbol);

    /// <summary>Where the caller's code, or another magic function, needs the name.</summary>
    private IEnumerable<SyntaxNode> UsesOf(string name, Function caller)
    {
        IEnumerable<SyntaxNode> code = caller.Kind == FunctionKind.TopLevel ? caller.Body.Statements() : [caller.Body];
        var mentions = NameMentions
            .Of(name, code.SelectMany(node => node.DescendantNodes()))
            .Where(mention => IsUnresolved(mention) && !IsGivenNearer(mention, caller));
        var asInput =
            from each in calls
            where each.Caller == caller
            where each.Call.ParametersAndResults.Any(parameter => parameter.IsInput && parameter.Name == name)
            where each.Names.ForReading(name)?.Kind.HasValue() != true
            select each.Call.Syntax;
        return mentions.Concat<SyntaxNode>(asInput);
    }

    // In the editor the name binds to its stand-in.
    private bool IsUnresolved(IdentifierNameSyntax mention) =>
        model.GetSymbolInfo(mention).Symbol is null or IFieldSymbol { ContainingType.Name: StandIns.ClassName };

    /// <summary>Whether the mention is in an inner function that has a magic result of that name itself.</summary>
    private bool IsGivenNearer(IdentifierNameSyntax mention, Function caller)
    {
        var name = mention.Identifier.ValueText;
        return calls
            .Where(each => each.Caller != caller && caller.Syntax.Contains(each.Caller.Syntax))
            .Where(each => each.Caller.Syntax.Contains(mention))
            .Any(each => each.Call.ParametersAndResults.Any(result => !result.IsInput && result.Name == name));
    }

    /// <summary>A result that is not also an input, and what its name means to the caller, if anything.</summary>
    private sealed record PendingResult(
        KnownCall Call,
        Function Caller,
        string Name,
        ITypeSymbol Type,
        ScopeName? Target
    )
    {
        /// <summary>Whether its variable is declared before the call's statement, but has no value there.</summary>
        public bool IsUnassigned =>
            Target?.Kind == NameKind.Unassigned
            && (Target.Local is null || Target.Local.DeclaredAt <= StatementOf(Call.Syntax).SpanStart);
    }
}
