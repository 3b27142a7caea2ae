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
    private readonly FunctionMap functions;
    private readonly ScopeModel scopes;
    private readonly TypeWriter types;
    private readonly List<(KnownCall Call, Function Caller, CallerNames Names)> calls = [];

    private ResultDeclarer(DeclaredSource source, CancellationToken cancellation)
    {
        this.source = source;
        model = source.Model;
        functions = new FunctionMap(model);
        scopes = new ScopeModel(model, functions);
        types = new TypeWriter(model);
        foreach (
            var node in Candidates.GetValue(model.SyntaxTree, tree =>
                [.. tree.GetRoot(cancellation).DescendantNodes().Where(KnownCall.MayBe)]
            )
        )
        {
            if (
                KnownCall.From(node, model) is { } call
                && functions.Enclosing(node) is { HasStatements: true, Expression: null } caller
            )
            {
                calls.Add((call, caller, new CallerNames(scopes, caller, Moment.Before(node))));
            }
        }
    }

    public static DeclaredSource Declare(CSharpCompilation compilation, SyntaxTree tree, CancellationToken cancellation)
    {
        var source = new DeclaredSource(compilation, tree);
        var declared = new HashSet<(int, string)>();
        while (new ResultDeclarer(source, cancellation).InsertMissing(declared))
        {
            source.Rebind(cancellation);
        }

        return source;
    }

    private static StatementSyntax StatementOf(SyntaxNode node) => node.FirstAncestorOrSelf<StatementSyntax>()!;

    /// <summary>The block, switch section or file nearest round a node; an embedded statement counts as a block of its own.</summary>
    private static SyntaxNode HomeOf(SyntaxNode node) => StatementOf(node).Container() ?? StatementOf(node);

    /// <param name="handled">The calls and names already dealt with, so that one which stays unresolved cannot loop for ever.</param>
    private bool InsertMissing(HashSet<(int, string)> handled)
    {
        var results =
            from each in calls
            where each.Call.Completion is not null
            from port in each.Call.ParametersAndResults
            where port.IsResult && !port.IsInput && !port.Type.HasErrors()
            select (each.Call, each.Caller, Parameter: port, Target: each.Names.ForWriting(port.Name));
        var inserted = false;
        foreach (var group in results.GroupBy(result => (result.Caller, result.Parameter.Name)))
        {
            var (caller, name) = group.Key;
            var pending = group
                .Where(result => !handled.Contains((source.ToOriginal(result.Call.Syntax.SpanStart), name)))
                .ToArray();
            var undeclared = pending
                .Where(result => result.Target is null)
                .Select(result => (result.Call, result.Parameter.Type))
                .ToArray();

            // Only the first call that finds it unassigned is known to need an assignment: that may be enough for the rest.
            var toAssign =
                undeclared.Length > 0
                    ? DeclareFor(caller, name, undeclared)
                    :
                    [
                        .. pending
                            .Where(result => IsUnassigned(result.Target!, result.Call))
                            .Select(result => result.Call)
                            .Take(1),
                    ];
            foreach (var call in toAssign)
            {
                handled.Add((source.ToOriginal(call.Syntax.SpanStart), name));
                source.Preassign(call, StatementOf(call.Syntax), name);
                inserted = true;
            }
        }

        return inserted;
    }

    private static bool IsUnassigned(ScopeName target, KnownCall call) =>
        target.Kind == NameKind.Unassigned
        && (target.Local is null || target.Local.DeclaredAt <= StatementOf(call.Syntax).SpanStart);

    /// <summary>Declares a name in the narrowest blocks that hold its calls and uses, and gives the first call of each.</summary>
    private List<KnownCall> DeclareFor(Function caller, string name, (KnownCall Call, ITypeSymbol Type)[] givers)
    {
        var uses = UsesOf(name, caller).ToArray();
        var homes = givers.Select(giver => HomeOf(giver.Call.Syntax)).ToArray();
        foreach (var use in uses.Where(use => !homes.Any(home => home.Contains(use))))
        {
            var index = Math.Max(0, Array.FindLastIndex(givers, giver => giver.Call.Syntax.SpanStart < use.SpanStart));
            homes[index] = homes[index]
                .Ancestors()
                .First(node =>
                    node is BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax && node.Contains(use)
                );
        }

        var firstCalls = new List<KnownCall>();
        foreach (var home in homes.Distinct().Where(home => !homes.Any(outer => outer != home && outer.Contains(home))))
        {
            var (call, type) = givers.First(giver => home.Contains(giver.Call.Syntax));
            var scope = home is SwitchSectionSyntax ? home.Parent! : home;
            var clashes =
                caller.Locals.Any(local => local.Name == name && scope.Contains(local.Declaration))
                || homes.Any(other =>
                    other is SwitchSectionSyntax && other.Parent == scope && other.SpanStart < home.SpanStart
                );
            if (
                !clashes
                && types.TryWrite(type, call.Syntax) is not null
                && type.WhyNotHeld() is null
                && !HidesMember(name, home)
            )
            {
                var statement = home.Statements().FirstOrDefault(listed => listed.Contains(call.Syntax))
                    ?? (StatementSyntax)home;
                source.Declare(statement, new DeclaredResult(name, type, uses.Any(home.Contains)));
                firstCalls.Add(call);
            }
        }

        return firstCalls;
    }

    /// <summary>Whether a local of this name would change what the user's code already means: a property or a method.</summary>
    private bool HidesMember(string name, SyntaxNode home) =>
        Mentions(name, home)
            .Any(mention => model.GetSymbolInfo(mention).Symbol is IPropertySymbol or IMethodSymbol or IEventSymbol);

    /// <summary>Where the caller's code, or another magic function, needs the name.</summary>
    private IEnumerable<SyntaxNode> UsesOf(string name, Function caller)
    {
        var asInput = calls.Where(each =>
            each.Caller == caller
            && each.Call.ParametersAndResults.Any(port => port.IsInput && port.Name == name)
            && each.Names.ForReading(name)?.Kind.HasValue() != true
        );
        var code =
            caller.Kind == FunctionKind.TopLevel ? caller.Body.Statements() : (IEnumerable<SyntaxNode>)[caller.Body];
        return code.SelectMany(node => Mentions(name, node))
            .Where(mention => IsUnresolved(mention) && !IsGivenNearer(mention, caller))
            .Concat<SyntaxNode>(asInput.Select(each => each.Call.Syntax));
    }

    private static IEnumerable<IdentifierNameSyntax> Mentions(string name, SyntaxNode within) =>
        within
            .DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(mention =>
                mention.Identifier.ValueText == name
                && mention.Parent switch
                {
                    MemberAccessExpressionSyntax access => access.Name != mention,
                    AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } member => member.Left != mention,
                    var parent => parent
                        is not (
                            NameColonSyntax
                            or NameEqualsSyntax
                            or MemberBindingExpressionSyntax
                            or QualifiedNameSyntax
                        ),
                }
            );

    // In the editor the name binds to its stand-in.
    private bool IsUnresolved(IdentifierNameSyntax mention) =>
        model.GetSymbolInfo(mention).Symbol is null or IFieldSymbol { ContainingType.Name: StandIns.ClassName };

    private bool IsGivenNearer(IdentifierNameSyntax mention, Function caller) =>
        calls.Any(each =>
            each.Caller != caller
            && caller.Syntax.Contains(each.Caller.Syntax)
            && each.Caller.Syntax.Contains(mention)
            && each.Call.ParametersAndResults.Any(port =>
                port.IsResult && !port.IsInput && port.Name == mention.Identifier.ValueText
            )
        );
}
