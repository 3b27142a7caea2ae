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
        var fileMayAlias = file.Project.MayAlias(file.Model);
        var fileMayShare = attributes.MayApply(KnownAttribute.Inspectable);
        foreach (var node in file.Root.DescendantNodes())
        {
            file.Cancellation.ThrowIfCancellationRequested();
            var mayNeedCaller = file.Project.MayNeedCaller(node, fileMayAlias);
            if (mayNeedCaller || (fileMayShare && SharedCalls.MayRunCode(node)))
            {
                PlanCall(node, mayNeedCaller);
            }
            else if (node is YieldStatementSyntax yield)
            {
                PlanYield(yield);
            }
            else if (node is TypeDeclarationSyntax type)
            {
                HookThunks.WriteForHookMethods(file, type);
                ImplicitBaseCalls.Plan(file, sites, type);
            }
        }

        sites.Finish();
    }

    /// <summary>The caller parameters that a call leaves for the build to fill in.</summary>
    private static IParameterSymbol[] Omitted(CallSyntax call, ISymbol callee, Function function) =>
        [
            .. from parameter in callee.ParametersOf()
            where parameter.CallerKind() != CallerParameter.None
            where call.ArgumentFor(parameter) is null
            where function.IsIterator || parameter.FindAttribute("IteratorsOnlyAttribute") is null
            select parameter,
        ];

    private void PlanYield(YieldStatementSyntax yield)
    {
        if (IteratorScopes.MayHoldLet(file, yield) && file.Functions.Enclosing(yield) is { } iterator)
        {
            sites.Activate(iterator);
        }
    }

    private void PlanCall(SyntaxNode node, bool mayNeedCaller)
    {
        if (node is InvocationExpressionSyntax invocation && FunctionArguments.ReportUntyped(file, invocation))
        {
            return;
        }

        if (Bind(node, mayNeedCaller) is not { } call)
        {
            return;
        }

        if (file.Functions.IsInExpressionTree(call.Function))
        {
            if (call.Kind.IsSelf() || call.Omitted.Length > 0)
            {
                file.Report(Rules.InExpressionTree, node, call.Callee.Name);
            }
        }
        else if (call.Kind.IsSelf())
        {
            PlanSelf(call);
        }
        else if (call.Kind.IsMagicCall() && KnownCall.From(node, file.Model) is { } known)
        {
            PlanKnown(call, known);
        }
        else
        {
            FillIn(call);
            if (call.Kind.RegistersHook())
            {
                HookThunks.Write(file, (InvocationExpressionSyntax)node, (IMethodSymbol)call.Callee);
            }
        }
    }

    /// <summary>Null for code that is in no function, or that calls nothing.</summary>
    private Call? Bind(SyntaxNode node, bool mayNeedCaller)
    {
        if (file.Functions.Enclosing(node) is not { } function)
        {
            return null;
        }

        var callee = file.Model.GetSymbolInfo(node).Symbol;
        if (callee is not (IMethodSymbol or IPropertySymbol))
        {
            return null;
        }

        var syntax = new CallSyntax(node);
        var isInvocation = node is InvocationExpressionSyntax;
        var inspectable = attributes.Find(function, KnownAttribute.Inspectable);
        var isShared = inspectable is not null && SharedCalls.CanShare(file, syntax, callee, function);
        return new Call(
            syntax,
            callee,
            isInvocation ? LibraryCalls.Classify(callee) : LibraryCall.None,
            function,
            isInvocation || mayNeedCaller ? Omitted(syntax, callee, function) : [],
            isShared ? inspectable : null
        );
    }

    private void FillIn(Call call)
    {
        var hasWork = call.Omitted.Length > 0 || call.Sharing is not null;
        if (!hasWork || IsDynamic(call.Syntax))
        {
            return;
        }

        if (call.Omitted.Length > 0)
        {
            var keepsOverload = OverloadKeeper.Keep(file, call.Syntax, call.Callee, call.Omitted);
            if (!keepsOverload)
            {
                return;
            }
        }

        sites.Write(call.Syntax, call.Function, call.Omitted, call.Sharing);
    }

    private void PlanSelf(Call call)
    {
        var invocation = (InvocationExpressionSyntax)call.Syntax.Node;
        var omittedByRecursion = selves.Write(invocation, (IMethodSymbol)call.Callee, call.Function);
        if (omittedByRecursion.Length > 0)
        {
            sites.Write(call.Syntax, call.Function, omittedByRecursion);
        }
    }

    /// <summary>Checks a magic call whose function the build knows, and makes it a direct call if it can.</summary>
    private void PlanKnown(Call call, KnownCall known)
    {
        var names = new CallerNames(file.Scopes, call.Function, Moment.Before(known.Syntax));
        var bound = new CallChecker(file, known, call.Function, names).Check();
        if (bound is null)
        {
            return;
        }

        // A direct call that passes nothing of its caller has no place at which to share a frame.
        var ofCaller = known.CallerParameters;
        if (bound.NeedsFrame || (call.Sharing is not null && ofCaller.Length == 0))
        {
            FillIn(call);
            return;
        }

        var sharing = known.Takes(CallerParameter.Frame) ? call.Sharing : null;
        var values = ofCaller.Length == 0 ? [] : sites.Arguments(call.Syntax, call.Function, ofCaller, sharing);
        new DirectCall(file, known, call.Function, bound.Links, new Queue<string>(values)).Write();
    }

    private bool IsDynamic(CallSyntax call)
    {
        if (!call.Arguments.Any(argument => file.Model.GetTypeInfo(argument.Expression).Type is IDynamicTypeSymbol))
        {
            return false;
        }

        var operation = file.Model.GetOperation(call.Node);
        return operation
            is IDynamicInvocationOperation
                or IDynamicObjectCreationOperation
                or IDynamicIndexerAccessOperation;
    }

    /// <summary>A call, with all that decides what is done with it.</summary>
    /// <param name="Syntax">The call as written.</param>
    /// <param name="Callee">The method or property that it calls.</param>
    /// <param name="Kind">Which of the library's methods that is, if any.</param>
    /// <param name="Function">The function that it stands in.</param>
    /// <param name="Omitted">The caller parameters to fill in.</param>
    /// <param name="Sharing">The <c>[Inspectable]</c> by which it puts its frame on the live stack, if it does.</param>
    private sealed record Call(
        CallSyntax Syntax,
        ISymbol Callee,
        LibraryCall Kind,
        Function Function,
        IParameterSymbol[] Omitted,
        AppliedAttribute? Sharing
    );
}
