using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Hooking;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.MagicCalls;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Selves;
using MagicFrames.Rewriter.Sites;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Stages;

/// <summary>Finds each call that the build must act on, and hands it to the code that knows its kind.</summary>
internal sealed class SitePlanner(FileContext file, AttributeFinder attributes)
{
    private readonly SiteWriter sites = new(file);
    private readonly SelfWriter selves = new(file);

    public void PlanAll()
    {
        var mayAlias = file.Project.MayAlias(file.Model);
        var mayShare = attributes.MayApply(Mark.Inspectable);
        foreach (var node in file.Root.DescendantNodes())
        {
            file.Cancellation.ThrowIfCancellationRequested();
            var mayNeedCaller = file.Project.MayNeedCaller(node, mayAlias);
            if (
                (mayNeedCaller || (mayShare && SharedCalls.MayRunCode(node)))
                && file.Functions.Enclosing(node) is { } function
            )
            {
                Plan(node, function, attributes.Find(function, Mark.Inspectable), mayNeedCaller);
            }
            else if (
                node is YieldStatementSyntax yield
                && IteratorScopes.MayHoldLet(file, yield)
                && file.Functions.Enclosing(node) is { } iterator
            )
            {
                sites.Activate(iterator);
            }
            else if (node is TypeDeclarationSyntax type)
            {
                HookThunks.WriteForMarkedMethods(file, type);
                ImplicitBaseCalls.Plan(file, sites, type);
            }
        }

        sites.Finish();
    }

    private void Plan(SyntaxNode node, Function function, AppliedAttribute? inspectable, bool mayNeedCaller)
    {
        var known = mayNeedCaller ? KnownCall.From(node, file.Model) : null;
        if (file.Model.GetSymbolInfo(node).Symbol is not ({ } callee and (IMethodSymbol or IPropertySymbol)))
        {
            return;
        }

        var call = new CallSyntax(node);
        var isSelf =
            node is InvocationExpressionSyntax
            && callee.ContainingType.IsLibraryType("Self")
            && callee.Name != "Static";
        var omitted = node is InvocationExpressionSyntax || mayNeedCaller ? Omitted(call, callee, function) : [];
        var isShared = inspectable is not null && SharedCalls.CanShare(file, call, callee, function);
        if (file.Functions.IsInExpressionTree(function))
        {
            if (isSelf || omitted.Length > 0)
            {
                file.Report(Rules.InExpressionTree, node, callee.Name);
            }
        }
        else if (isSelf)
        {
            if (
                selves.Write((InvocationExpressionSyntax)node, (IMethodSymbol)callee, function) is
                { Length: > 0 } ofTarget
            )
            {
                sites.Write(call, function, ofTarget);
            }
        }
        else if (
            (known is null || PlanKnown(known, function, isShared ? inspectable : null))
            && (omitted.Length > 0 || isShared)
            && !IsDynamic(call)
            && (omitted.Length == 0 || OverloadKeeper.Keep(file, call, callee, omitted))
        )
        {
            sites.Write(call, function, omitted, isShared ? inspectable : null);
        }

        if (
            callee is IMethodSymbol { Name: "On" or "Around" } method
            && node is InvocationExpressionSyntax registration
            && callee.ContainingType.IsLibraryType("Hooks")
            && !file.Functions.IsInExpressionTree(function)
        )
        {
            HookThunks.Write(file, registration, method);
        }
    }

    /// <summary>Checks a known magic call and, if it can, makes it direct. True when it still needs its frame.</summary>
    private bool PlanKnown(KnownCall call, Function function, AppliedAttribute? sharing)
    {
        var names = new CallerNames(file.Scopes, function, Moment.Before(call.Syntax));
        if (new CallChecker(file, call, function, names).Check() is not { } links)
        {
            return false;
        }

        var ofCaller = call
            .Method.Parameters.Where(parameter => parameter.CallerKind() != CallerParameter.None)
            .ToArray();
        if (call.NeedsFrame || (sharing is not null && ofCaller.Length == 0))
        {
            return true;
        }

        var takesFrame = ofCaller.Any(parameter => parameter.CallerKind() == CallerParameter.Frame);
        var values =
            ofCaller.Length == 0
                ? []
                : sites.Arguments(new CallSyntax(call.Syntax), function, ofCaller, takesFrame ? sharing : null);
        new DirectCall(file, call, function, links, new Queue<string>(values)).Write();
        return false;
    }

    private static IParameterSymbol[] Omitted(CallSyntax call, ISymbol callee, Function function) =>
        [
            .. callee
                .ParametersOf()
                .Where(parameter =>
                    parameter.CallerKind() != CallerParameter.None
                    && call.ArgumentFor(parameter) is null
                    && (function.IsIterator || parameter.FindAttribute("IteratorsOnlyAttribute") is null)
                ),
        ];

    private bool IsDynamic(CallSyntax call) =>
        call.Arguments.Any(argument => file.Model.GetTypeInfo(argument.Expression).Type is IDynamicTypeSymbol)
        && file.Model.GetOperation(call.Node)
            is IDynamicInvocationOperation
                or IDynamicObjectCreationOperation
                or IDynamicIndexerAccessOperation;
}
