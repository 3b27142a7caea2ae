using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;
using static MagicFrames.Rewriter.Writing.Snippets;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Rewrites a loop that yields as an endless one, with its header in a <c>try</c> of its own. The user's text keeps its
/// order. In the patterns below, <c>CLAUSES</c> stands for the <c>catch</c> clauses.
/// </summary>
internal sealed class LoopLowering(FileContext file)
{
    private EditList Edits => file.Edits;

    /// <summary><c>while (true) { try { if (!(TEST)) break; } CLAUSES BODY }</c></summary>
    public HeaderWriter Lower(WhileStatementSyntax loop) =>
        clauses =>
        {
            Edits.ReplaceTokens(
                loop,
                loop.SpanStart,
                loop.Condition.SpanStart,
                Hidden("while (true) { try {") + "if (!("
            );
            Edits.Replace(loop.CloseParenToken, "))" + Hidden("break; } " + clauses()));
            End(loop, "}");
        };

    /// <summary><c>while (true) { BODY try { if (!(TEST)) break; } CLAUSES }</c></summary>
    public HeaderWriter Lower(DoStatementSyntax loop) =>
        clauses =>
        {
            var afterTest = "))" + Hidden($"break; }} {clauses()} }}");
            Edits.Replace(loop.DoKeyword, Hidden("while (true) {"));
            Edits.ReplaceTokens(
                loop,
                loop.WhileKeyword.SpanStart,
                loop.Condition.SpanStart,
                Hidden("try {") + "if (!("
            );
            Edits.ReplaceTokens(loop, loop.CloseParenToken.SpanStart, loop.Span.End, afterTest);
        };

    /// <summary>
    /// The header's two lists stay in <c>for</c> statements that never loop, and labels put them in running order.
    /// <code>
    /// for (var again = false; ; again = true) {
    ///     try {
    ///         if (again) goto step;
    ///         for (START; false;) { }
    ///         test: if (!(TEST)) break; goto body;
    ///         step: for (STEPS; false;) { } goto test;
    ///         body: ;
    ///     } CLAUSES
    ///     BODY
    /// }
    /// </code>
    /// </summary>
    public HeaderWriter Lower(ForStatementSyntax loop) =>
        clauses =>
        {
            var again = file.NewName("Again");
            var test = file.NewName("Test");
            var step = file.NewName("Step");
            var body = file.NewName("Body");
            var outerLoop = $"for (var {again} = false; ; {again} = true) {{ try {{ if ({again}) goto {step};";
            var beforeTest = loop.Condition is null ? "if (!(true" : "if (!(";
            Edits.Replace(loop.ForKeyword, Hidden(outerLoop) + "for");
            Edits.Replace(loop.FirstSemicolonToken, Hidden($"; false;) {{ }} {test}: ;") + beforeTest);
            Edits.Replace(loop.SecondSemicolonToken, "))" + Hidden($"break; goto {body}; {step}: ;") + "for (");
            Edits.Replace(loop.CloseParenToken, Hidden($"; false;) {{ }} goto {test}; {body}: ; }} {clauses()}"));
            End(loop, "}");
        };

    /// <summary>
    /// Null for an enumerator that no variable of ours could hold, or that is found in an unusual way.
    /// <code>
    /// try { items = (COLLECTION).GetEnumerator(); } CLAUSES
    /// try {
    ///     while (true) {
    ///         try { if (!items.MoveNext()) break; item = items.Current; } CLAUSES
    ///         VARIABLE = item;
    ///         BODY
    ///     }
    /// } finally { items.Dispose(); }
    /// </code>
    /// </summary>
    public HeaderWriter? Lower(CommonForEachStatementSyntax loop)
    {
        var info = file.Model.GetForEachStatementInfo(loop);
        if (!IsOrdinary(info, loop))
        {
            return null;
        }

        var get = info.GetEnumeratorMethod!;
        var enumeratorType = file.Types.TryWrite(get.ReturnType, loop);
        var itemType = file.Types.TryWrite(info.CurrentProperty!.Type, loop);
        if (enumeratorType is null || itemType is null)
        {
            return null;
        }

        // The enumerator that foreach found may be an interface's, hidden on the collection's own type.
        var cast = get.ContainingType.TypeKind == TypeKind.Interface ? $"({TypeWriter.Write(get.ContainingType)})" : "";
        var items = file.NewName("Items");
        var item = file.NewName("Item");
        var moveNext = $"{(info.IsAsynchronous ? "await " : "")}{items}.{info.MoveNextMethod!.Name}()";
        return clauses =>
        {
            var beforeCollection = Hidden($"{{ {enumeratorType} {items}; try {{") + $"{items} = ({cast}(";
            var startOfRound = Hidden($"}} {clauses()} try {{ while (true) {{ {itemType} {item}; try {{");
            var test = At(loop.InKeyword.SpanStart, $"if (!{moveNext})");
            var takeItem = Hidden($"break; {item} = {items}.Current; }} {clauses()} {AssignVariable(loop, item)}");
            Edits.ReplaceTokens(loop, loop.SpanStart, loop.Expression.SpanStart, beforeCollection);
            Edits.Replace(loop.CloseParenToken, $")).{get.Name}();{startOfRound}{test}{takeItem}");
            End(loop, $"}} }} finally {{ {Dispose(info, items)} }} }}");
        };
    }

    private static string AssignVariable(CommonForEachStatementSyntax loop, string item)
    {
        if (loop is not ForEachStatementSyntax simple)
        {
            return $"{Copy(((ForEachVariableStatementSyntax)loop).Variable)} = {item};";
        }

        // A foreach converts explicitly to the type that is written.
        var cast = simple.Type.IsVar ? "" : $"({Copy(simple.Type)})";
        return $"{Copy(simple.Type)} {simple.Identifier.Text} = {cast}{item};";
    }

    private static string Dispose(ForEachStatementInfo info, string enumerator)
    {
        if (info.DisposeMethod is not { } dispose)
        {
            return "";
        }

        if (info.IsAsynchronous)
        {
            var isOfInterface = dispose.ContainingType.TypeKind == TypeKind.Interface;
            var receiver = isOfInterface ? $"((global::System.IAsyncDisposable){enumerator})" : enumerator;
            return $"await {receiver}.DisposeAsync();";
        }

        return info.GetEnumeratorMethod!.ReturnType.IsValueType
            ? $"{Calls}Dispose(ref {enumerator});"
            : $"({enumerator} as global::System.IDisposable)?.Dispose();";
    }

    private bool IsOrdinary(ForEachStatementInfo info, CommonForEachStatementSyntax loop)
    {
        if (info.GetEnumeratorMethod is not { } get || info.CurrentProperty is not { RefKind: RefKind.None } current)
        {
            return false;
        }

        var collection = file.Model.GetTypeInfo(loop.Expression).Type;
        var isNullable = collection?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        var isOwnMethod = !get.IsExtensionMethod && !get.ContainingType.IsExtension;
        var fitsVariables = get.ReturnType.WhyNotHeld() is null && current.Type.WhyNotHeld() is null;
        return collection is not (null or IDynamicTypeSymbol)
            && !isNullable
            && isOwnMethod
            && fitsVariables
            && get.ReturnType is not ITypeParameterSymbol;
    }

    private void End(StatementSyntax loop, string closing) =>
        Edits.Wrap(loop.Span, Layer.Lowering, "", Hidden(closing));
}
