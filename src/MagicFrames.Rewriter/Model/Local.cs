using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>A local variable of a function.</summary>
/// <param name="symbol">The variable.</param>
/// <param name="function">The function that declares it.</param>
/// <param name="declaration">Its declarator, designation, <c>foreach</c> statement or <c>catch</c> declaration.</param>
/// <param name="scope">The node that bounds its scope.</param>
/// <param name="scopeSpan">Its scope, which for a <c>switch</c> or a loop is only part of that node.</param>
internal sealed class Local(
    ILocalSymbol symbol,
    Function function,
    SyntaxNode declaration,
    SyntaxNode scope,
    TextSpan scopeSpan
)
{
    public ILocalSymbol Symbol => symbol;

    public string Name => symbol.Name;

    public Function Function => function;

    public SyntaxNode Declaration => declaration;

    public SyntaxNode Scope => scope;

    public TextSpan ScopeSpan => scopeSpan;

    /// <summary>From here on, code may name it.</summary>
    public int DeclaredAt =>
        declaration is ForEachStatementSyntax loop ? loop.Identifier.Span.End : declaration.Span.End;

    public NameKind Kind =>
        symbol.Type.WhyNotHeld()
        ?? symbol switch
        {
            { IsConst: true } => NameKind.Constant,
            { IsRef: true } when MayBeSuspended => NameKind.SuspendedReference,
            { RefKind: RefKind.RefReadOnly } => NameKind.In,
            { IsForEach: true, IsRef: false } => NameKind.ForEach,
            { IsUsing: true } => NameKind.Using,
            _ => NameKind.Writable,
        };

    /// <summary>Whether it has a value throughout its scope.</summary>
    public bool IsAlwaysAssigned => symbol.IsForEach || symbol.IsConst || declaration is CatchDeclarationSyntax;

    /// <summary>C# allows no use of a <c>ref</c> local after an <c>await</c> or a <c>yield</c>.</summary>
    private bool MayBeSuspended =>
        (function.IsAsync || function.IsIterator)
        && function.Nodes.Any(node =>
            scopeSpan.Contains(node.SpanStart)
            && node.Span.End > DeclaredAt
            && node.ChildTokens().Any(token => token.Kind() is SyntaxKind.AwaitKeyword or SyntaxKind.YieldKeyword)
        );

    public bool IsInScopeAt(int position) => scopeSpan.IntersectsWith(position);
}
