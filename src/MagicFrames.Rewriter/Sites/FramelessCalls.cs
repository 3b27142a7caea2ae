using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Lets a <c>Magic.Call</c> or <c>Hooks.Run</c> statement run without a frame when the run time finds that it can. The
/// variables then stay on the stack:
/// <code>
/// var found = FramelessCall.For(hooks, "event", site);
/// if (found != null) { var values = Values.Of(a, b); found.Run(ref values); a = values.First; b = values.Second; }
/// else { /* The statement itself, with a frame. */ }
/// </code>
/// </summary>
internal static class FramelessCalls
{
    private const string Frameless = Snippets.Support + "FramelessCall";

    public static void Write(FileContext file, CallSyntax call, Function function, FrameLayout layout, string site)
    {
        if (call.Node.Parent is not ExpressionStatementSyntax statement || !IsEligible(file, call, function))
        {
            return;
        }

        var found = file.NewName("Short");
        var values = file.NewName("Values");
        var callee = LibraryCalls.Classify(file.Model.GetSymbolInfo(call.Node).Symbol);
        var isMagicCall = callee == LibraryCall.MagicCall;
        var isHookRun = callee == LibraryCall.HooksRun && call.Receiver is { } hooks && CanBeRepeated(file, hooks);
        if (!isMagicCall && !isHookRun)
        {
            return;
        }

        var argument = Snippets.Copy(call.Arguments[0].Expression);
        var key = isHookRun ? $"{Snippets.Copy(call.Receiver!)}, {argument}" : argument;
        var run = isHookRun ? $"{found}.Run(ref {values});" : $"{found}.Call({argument}, ref {values});";
        var pack = $"var {values} = {layout.CopiedValues};";
        var unlessEmpty = isHookRun ? $"if (!{found}.IsEmpty)" : "";
        var (beforeRun, afterRun) = new FramelessWriteBack(file, function, layout, values).Round(statement);

        // The two statements that can throw keep the user's line, for stack traces.
        var opening =
            Snippets.Hidden("{")
            + $"var {found} = {Frameless}.For({key}, {site});"
            + Snippets.Hidden($"if ({found} != null) {{ {unlessEmpty} {{ {pack} {beforeRun}")
            + run
            + Snippets.Hidden($"{afterRun}}} }} else {{");
        file.Edits.Wrap(statement.Span, Layer.Frameless, opening, Snippets.Hidden("} }"));
    }

    private static bool IsEligible(FileContext file, CallSyntax call, Function function) =>
        call.Node is InvocationExpressionSyntax
        && call.Arguments.Count == 1
        && file.Model.GetSymbolInfo(call.Node).Symbol is IMethodSymbol
        && !HasSeveralLayouts(file, function, call.Node)
        && CanBeRepeated(file, call.Arguments[0].Expression);

    /// <summary>
    /// The run time remembers one layout for the site. A site has one for each instantiation if its variables can have
    /// the type parameters of a method, or of a type that the site's static field is not inside.
    /// </summary>
    private static bool HasSeveralLayouts(FileContext file, Function function, SyntaxNode place)
    {
        for (var outer = function; outer is not null; outer = outer.Parent)
        {
            if (outer.Method is { IsGenericMethod: true } or { ContainingType: { IsExtension: true, Arity: > 0 } })
            {
                return true;
            }
        }

        return !file.Statics.For(place).IsNested;
    }

    /// <summary>Whether evaluating an operand twice runs no code and gives the same object.</summary>
    private static bool CanBeRepeated(FileContext file, ExpressionSyntax operand)
    {
        var isPlain = operand.WithoutParentheses() switch
        {
            LiteralExpressionSyntax or ThisExpressionSyntax => true,
            MemberAccessExpressionSyntax access => IsPlainName(file, access) && CanBeRepeated(file, access.Expression),
            IdentifierNameSyntax name => IsPlainName(file, name),
            ElementAccessExpressionSyntax element => IsPlainArrayElement(file, element),
            var other => file.Model.GetConstantValue(other).HasValue,
        };
        return isPlain
            && !file.Model.GetConversion(operand).IsUserDefined
            && file.Model.GetTypeInfo(operand).Type is not IDynamicTypeSymbol;
    }

    private static bool IsPlainArrayElement(FileContext file, ElementAccessExpressionSyntax element) =>
        element.ArgumentList.Arguments is [var index]
        && file.Model.GetTypeInfo(element.Expression).Type is IArrayTypeSymbol
        && CanBeRepeated(file, element.Expression)
        && CanBeRepeated(file, index.Expression);

    private static bool IsPlainName(FileContext file, ExpressionSyntax name) =>
        file.Model.GetSymbolInfo(name).Symbol switch
        {
            ILocalSymbol or IParameterSymbol or IFieldSymbol or INamespaceOrTypeSymbol => true,
            IPropertySymbol { IsVirtual: false, IsOverride: false } property => property.IsAutoProperty(),
            _ => false,
        };
}
