using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>Rewrites a loop that yields as <c>while (true)</c>, with its header in a <c>try</c> at the top. The user's text keeps its order.</summary>
internal sealed class LoopLowering(FileContext file)
{
    public HeaderWriter Lower(WhileStatementSyntax loop) => Writer(loop, "}", clauses =>
        {
            file.Edits.ReplaceTokens(
                loop,
                loop.SpanStart,
                loop.Condition.SpanStart,
                Snippets.Hidden("while (true) { try {") + "if (!("
            );
            file.Edits.Replace(loop.CloseParenToken, "))" + Snippets.Hidden("break; } " + clauses()));
        });

    public HeaderWriter Lower(DoStatementSyntax loop) => Writer(loop, "", clauses =>
        {
            file.Edits.Replace(loop.DoKeyword, Snippets.Hidden("while (true) {"));
            file.Edits.ReplaceTokens(
                loop,
                loop.WhileKeyword.SpanStart,
                loop.Condition.SpanStart,
                Snippets.Hidden("try {") + "if (!("
            );
            file.Edits.ReplaceTokens(
                loop,
                loop.CloseParenToken.SpanStart,
                loop.Span.End,
                "))" + Snippets.Hidden($"break; }} {clauses()} }}")
            );
        });

    /// <summary>The header's two lists stay in <c>for</c> statements that never loop, and labels put the three parts in running order.</summary>
    public HeaderWriter Lower(ForStatementSyntax loop) => Writer(loop, "}", clauses =>
        {
            var (again, test, step, body) = (
                file.NewName("Again"),
                file.NewName("Test"),
                file.NewName("Step"),
                file.NewName("Body")
            );
            file.Edits.Replace(
                loop.ForKeyword,
                Snippets.Hidden($"for (var {again} = false; ; {again} = true) {{ try {{ if ({again}) goto {step};")
                    + "for"
            );
            file.Edits.Replace(
                loop.FirstSemicolonToken,
                Snippets.Hidden($"; false;) {{ }} {test}: ;") + (loop.Condition is null ? "if (!(true" : "if (!(")
            );
            file.Edits.Replace(
                loop.SecondSemicolonToken,
                "))" + Snippets.Hidden($"break; goto {body}; {step}: ;") + "for ("
            );
            file.Edits.Replace(
                loop.CloseParenToken,
                Snippets.Hidden($"; false;) {{ }} goto {test}; {body}: ; }} {clauses()}")
            );
        });

    public HeaderWriter? Lower(CommonForEachStatementSyntax loop)
    {
        var info = file.Model.GetForEachStatementInfo(loop);
        if (
            info
                is not {
                    GetEnumeratorMethod: { IsExtensionMethod: false, ContainingType.IsExtension: false } get,
                    CurrentProperty.RefKind: RefKind.None
                }
            || get.ReturnType.WhyNotHeld() is not null
            || get.ReturnType is ITypeParameterSymbol
            || info.CurrentProperty.Type.WhyNotHeld() is not null
            || file.Types.TryWrite(get.ReturnType, loop) is not { } enumeratorType
            || file.Types.TryWrite(info.CurrentProperty.Type, loop) is not { } itemType
            || file.Model.GetTypeInfo(loop.Expression).Type
                is null
                    or IDynamicTypeSymbol
                    or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T }
        )
        {
            return null;
        }

        // The enumerator that foreach found may be an interface's, hidden on the collection's own type.
        var cast = get.ContainingType.TypeKind == TypeKind.Interface ? $"({TypeWriter.Write(get.ContainingType)})" : "";
        var (enumerator, item) = (file.NewName("Items"), file.NewName("Item"));
        var wait = info.IsAsynchronous ? "await " : "";
        var variable = loop is ForEachStatementSyntax { Type: var type } simple
            ? $"{Snippets.Copy(type)} {simple.Identifier.Text} = {(type.IsVar ? "" : $"({Snippets.Copy(type)})")}{item};"
            : $"{Snippets.Copy(((ForEachVariableStatementSyntax)loop).Variable)} = {item};";
        return Writer(loop, $"}} }} finally {{ {Dispose(info, enumerator)} }} }}", clauses =>
        {
            file.Edits.ReplaceTokens(
                loop,
                loop.SpanStart,
                loop.Expression.SpanStart,
                Snippets.Hidden($"{{ {enumeratorType} {enumerator}; try {{") + $"{enumerator} = ({cast}("
            );
            file.Edits.Replace(
                loop.CloseParenToken,
                $")).{get.Name}();"
                    + Snippets.Hidden($"}} {clauses()} try {{ while (true) {{ {itemType} {item}; try {{")
                    + Snippets.At(loop.InKeyword.SpanStart, $"if (!{wait}{enumerator}.{info.MoveNextMethod!.Name}())")
                    + Snippets.Hidden($"break; {item} = {enumerator}.Current; }} {clauses()} {variable}")
            );
        });
    }

    private static string Dispose(ForEachStatementInfo info, string enumerator) =>
        info switch
        {
            { DisposeMethod: null } => "",
            { IsAsynchronous: true, DisposeMethod.ContainingType.TypeKind: TypeKind.Interface } =>
                $"await ((global::System.IAsyncDisposable){enumerator}).DisposeAsync();",
            { IsAsynchronous: true } => $"await {enumerator}.DisposeAsync();",
            { GetEnumeratorMethod.ReturnType.IsValueType: true } => $"{Snippets.Calls}Dispose(ref {enumerator});",
            _ => $"({enumerator} as global::System.IDisposable)?.Dispose();",
        };

    private HeaderWriter Writer(StatementSyntax loop, string closing, HeaderWriter lower) =>
        clauses =>
        {
            lower(clauses);
            file.Edits.Wrap(loop.Span, Layer.Lowering, "", Snippets.Hidden(closing));
        };
}
