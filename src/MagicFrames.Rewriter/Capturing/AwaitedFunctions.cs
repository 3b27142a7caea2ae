using MagicFrames.Rewriter.Explaining;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>
/// Finds the functions that a statement starts and then waits for. When an exception reaches the statement from another
/// thread, they tell its own callees from the other users of a shared exception.
/// </summary>
internal sealed class AwaitedFunctions(FileContext file, Function function)
{
    private readonly SyntaxNode[] waits = [.. function.Nodes.Where(node => TaskOf(node) is not null)];

    /// <summary>The <see cref="FunctionKeys"/> of all that the statement at a point may be waiting for.</summary>
    public IEnumerable<string> At(CapturePoint point)
    {
        var followed = new HashSet<SyntaxNode>();
        var started = WaitsAt(point).SelectMany(wait => StartedBy(TaskOf(wait)!, followed));
        return started.Select(method => FunctionKeys.Of(method, file)).Distinct();
    }

    public bool Waits(CapturePoint point) => WaitsAt(point).Length > 0;

    /// <summary>Whether it is a plain <c>await F()</c>, where nothing else can have the task that F gives.</summary>
    public bool KeepsItsTask(CapturePoint point) =>
        WaitsAt(point) is [AwaitExpressionSyntax only]
        && file.Model.GetOperation(WithoutConfiguration(only.Expression)) is IInvocationOperation call
        && !call.TargetMethod.IsOverridableOn(call.Instance)
        && At(point).ToArray() is [var key]
        && key == FunctionKeys.Of(call.TargetMethod, file);

    /// <summary>What a node waits for; null if it is no wait.</summary>
    private static ExpressionSyntax? TaskOf(SyntaxNode node) =>
        node switch
        {
            AwaitExpressionSyntax waiting => waiting.Expression,
            ExpressionSyntax items when IsAwaitedInALoop(items) => items,
            MemberAccessExpressionSyntax { Name.Identifier.ValueText: "GetResult" } blocking => blocking.Expression,
            _ => null,
        };

    private static bool IsAwaitedInALoop(ExpressionSyntax items) =>
        items.Parent is CommonForEachStatementSyntax { AwaitKeyword.Span.IsEmpty: false } loop
        && loop.Expression == items;

    private static ExpressionSyntax WithoutConfiguration(ExpressionSyntax task)
    {
        var plain = task.WithoutParentheses();
        var callee = (plain as InvocationExpressionSyntax)?.Expression as MemberAccessExpressionSyntax;
        return callee?.Name.Identifier.ValueText == "ConfigureAwait" ? callee.Expression.WithoutParentheses() : plain;
    }

    /// <summary>.NET's own methods have no capture, but the project may implement its virtual ones.</summary>
    private static bool MayHaveAFrame(IMethodSymbol method) =>
        method.MethodKind == MethodKind.AnonymousFunction
        || (GivesWork(method) && (!method.IsPlatform() || method.IsOverridableOn(null)));

    private static bool GivesWork(IMethodSymbol method) =>
        method.IsAsync
        || method.ReturnType.IsTask()
        || method.ReturnType.IsNamed("System.Collections.Generic", "IAsyncEnumerable");

    private static bool HoldsWork(ITypeSymbol type) => type.Parts().Any(part => part.IsTask());

    /// <summary>The initializer of a local, or what the loop that declares it goes through.</summary>
    private static ExpressionSyntax? SourceOf(ILocalSymbol local) =>
        SourceCode.DeclarationOf(local) switch
        {
            VariableDeclaratorSyntax variable => variable.Initializer?.Value,
            ForEachStatementSyntax loop => loop.Expression,
            _ => null,
        };

    private SyntaxNode[] WaitsAt(CapturePoint point)
    {
        if (waits.Length == 0)
        {
            return [];
        }

        var statement = function.ShownSpan(point.Code);
        return Array.FindAll(waits, wait => statement.OverlapsWith(wait.Span));
    }

    /// <summary>The functions that an expression calls or passes on, also by way of the locals that it reads.</summary>
    private IEnumerable<IMethodSymbol> StartedBy(ExpressionSyntax tasks, HashSet<SyntaxNode> followed)
    {
        if (!followed.Add(tasks))
        {
            return [];
        }

        // What an async lambda calls, it waits for itself.
        var nodes = tasks.DescendantNodesAndSelf(node => !IsAsyncLambda(node));
        return nodes
            .Where(node => node is SimpleNameSyntax or AnonymousFunctionExpressionSyntax)
            .SelectMany(node => StartedThrough(file.Model.GetSymbolInfo(node).Symbol, followed));
    }

    private static bool IsAsyncLambda(SyntaxNode node) =>
        node is AnonymousFunctionExpressionSyntax { AsyncKeyword.Span.IsEmpty: false };

    private IEnumerable<IMethodSymbol> StartedThrough(ISymbol? named, HashSet<SyntaxNode> followed)
    {
        if (named is ILocalSymbol local && HoldsWork(local.Type) && SourceOf(local) is { } source)
        {
            return StartedBy(source, followed);
        }

        return named is IMethodSymbol method && MayHaveAFrame(method) ? [method] : [];
    }
}
