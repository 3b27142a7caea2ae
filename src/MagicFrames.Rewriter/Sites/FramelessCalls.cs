using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Puts the run time's short way in front of a <c>Magic.Call</c> or <c>Hooks.Run</c> statement: the variables stay on the
/// stack, and the statement itself runs only when the short way does not apply.
/// </summary>
internal static class FramelessCalls
{
    private const string Frameless = Snippets.Support + "FramelessCall";

    public static void Write(FileContext file, CallSyntax call, Function function, FrameLayout layout, string site)
    {
        if (
            call
                is not {
                    Node: InvocationExpressionSyntax { Parent: ExpressionStatementSyntax statement } invocation,
                    Arguments: [{ Expression: var argument }]
                }
            || file.Model.GetSymbolInfo(invocation).Symbol is not IMethodSymbol callee
            || HasSeveralShapes(file, function, statement)
            || !CanBeRepeated(file, argument)
        )
        {
            return;
        }

        var (found, values, copy) = (file.NewName("Short"), file.NewName("Values"), Snippets.Copy(argument));
        var (lookup, run) = callee.Name switch
        {
            "Call" when callee.ContainingType.IsLibraryType("Magic") => (copy, $"{found}.Call({copy}, ref {values});"),
            "Run"
                when callee.ContainingType.IsLibraryType("Hooks")
                    && call.Receiver is { } hooks
                    && CanBeRepeated(file, hooks) => ($"{Snippets.Copy(hooks)}, {copy}", $"{found}.Run(ref {values});"),
            _ => (null, null),
        };
        if (lookup is null || Guards.IsSeenByAFilter(statement, function))
        {
            return;
        }

        // Only a variable that something else can change meanwhile must be left alone when the function did not set it.
        var first = file.NewName("First");
        var writable = layout
            .Stored.Select((name, index) => (Name: name, Path: layout.PathTo(index)))
            .Where(each => each.Name.Kind.IsWritable())
            .ToArray();
        var writes = writable.ToLookup(
            each => function.OutlivesAThrow(each.Name),
            each =>
                (function.Shares(each.Name) ? $"if (!{Frameless}.Same({first}{each.Path}, {values}{each.Path})) " : "")
                + $"{each.Name.Access} = {values}{each.Path}; "
        );
        var keep = writable.Any(each => function.Shares(each.Name)) ? $"var {first} = {values};" : "";
        var (attempt, always) = writes[true].Any()
            ? ("try {", $"}} finally {{ {string.Concat(writes[true])}}}")
            : ("", "");
        file.Edits.Wrap(
            statement.Span,
            Layer.Frameless,
            Snippets.Hidden("{")
                + $"var {found} = {Frameless}.For({lookup}, {site});"
                + Snippets.Hidden(
                    $"if ({found} != null) {{ {(callee.Name == "Run" ? $"if (!{found}.IsEmpty)" : "")} {{ var {values} = {layout.Values}; {keep} {attempt}"
                )
                + run
                + Snippets.Hidden($"{always} {string.Concat(writes[false])}}} }} else {{"),
            Snippets.Hidden("} }")
        );
    }

    /// <summary>The short way trusts the site to have one layout, which a site that can name a method's type parameters has not.</summary>
    private static bool HasSeveralShapes(FileContext file, Function? function, SyntaxNode place) =>
        function is not null
        && (
            function.Method is { IsGenericMethod: true } or { ContainingType: { IsExtension: true, Arity: > 0 } }
            || !file.Statics.For(place).IsNested
            || HasSeveralShapes(file, function.Parent, place)
        );

    /// <summary>Whether evaluating it twice runs no code and gives the same object.</summary>
    private static bool CanBeRepeated(FileContext file, ExpressionSyntax operand) =>
        operand.WithoutParentheses() switch
        {
            LiteralExpressionSyntax or ThisExpressionSyntax => true,
            MemberAccessExpressionSyntax access => IsPlainName(file, access) && CanBeRepeated(file, access.Expression),
            IdentifierNameSyntax name => IsPlainName(file, name),
            ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index] } element => file.Model.GetTypeInfo(
                element.Expression
            ).Type is IArrayTypeSymbol
                && CanBeRepeated(file, element.Expression)
                && CanBeRepeated(file, index.Expression),
            var other => file.Model.GetConstantValue(other).HasValue,
        }
        && !file.Model.GetConversion(operand).IsUserDefined
        && file.Model.GetTypeInfo(operand).Type is not IDynamicTypeSymbol;

    private static bool IsPlainName(FileContext file, ExpressionSyntax name) =>
        file.Model.GetSymbolInfo(name).Symbol switch
        {
            ILocalSymbol or IParameterSymbol or IFieldSymbol or INamespaceOrTypeSymbol => true,
            IPropertySymbol property => property is { IsVirtual: false, IsOverride: false }
                && property.IsAutoProperty(),
            _ => false,
        };
}
