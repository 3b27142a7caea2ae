using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Runs generated code just before or just after an expression, wherever it stands, without changing its value or type.</summary>
internal sealed class Sequencer(FileContext file)
{
    private readonly HashSet<SyntaxNode> prepared = [];

    /// <summary>The expression that is complete when a call is: its <c>await</c>, or the assignment through an indexer.</summary>
    public ExpressionSyntax EndOf(ExpressionSyntax call)
    {
        if (call is ImplicitElementAccessSyntax)
        {
            return call.Ancestors().OfType<BaseObjectCreationExpressionSyntax>().First();
        }

        var end = call.DirectAwait() ?? (call is InvocationExpressionSyntax ? null : call.Writer()) ?? call;

        // Inside a chain only an extension method can follow, and that takes neither a reference nor 'dynamic'.
        return
            end.IsInsideChain()
            && (
                RefKindOf(end) != RefKind.None
                || end is AssignmentExpressionSyntax
                || !IsOrdinary(file.Model.GetTypeInfo(end).Type)
            )
            ? end.ChainRoot()
            : end;
    }

    /// <summary>Begins a frame just after an operand of its call, or just before the whole call.</summary>
    public void Begin(ExpressionSyntax expression, bool isAfter, string effect, Function function)
    {
        if (isAfter)
        {
            AfterValue(expression, Snippets.Do(effect), Layer.Operand);
        }
        else if (expression.IsInsideChain())
        {
            file.Statics.ImportExtensions();
            file.Edits.Wrap(expression.Span, Layer.Call, $".MagicFramesThen({effect})");
        }
        else if (StatementLike(expression, function) is not { } separator)
        {
            Surround(expression, effect, "true", Layer.Call);
        }
        else if (expression.Parent is ExpressionStatementSyntax statement)
        {
            file.Edits.WrapStatement(statement, Layer.AfterCall, Snippets.Hidden(Snippets.Do(effect) + separator));
        }
        else
        {
            file.Edits.Wrap(expression.Span, Layer.Call, Snippets.Do(effect) + separator);
        }
    }

    /// <param name="expression">What must be complete.</param>
    /// <param name="effect">A <c>bool</c> expression.</param>
    /// <param name="function">The function that the expression is in.</param>
    /// <param name="guarded">The statement or body whose <c>finally</c> has the same effect, if any.</param>
    public void After(ExpressionSyntax expression, string effect, Function function, SyntaxNode? guarded)
    {
        var whole = expression.WithChain();
        if (StatementLike(whole, function) is { } separator)
        {
            if (whole.Parent is ExpressionStatementSyntax statement)
            {
                file.Edits.WrapStatement(
                    statement,
                    Layer.AfterCall,
                    "",
                    statement == guarded ? "" : Snippets.Hidden(Snippets.Do(effect) + separator)
                );
            }
            else if (whole != guarded)
            {
                file.Edits.Wrap(whole.Span, Layer.Close, "", separator + Snippets.Do(effect));
            }
        }
        else
        {
            AfterValue(expression, effect, Layer.Close);
        }
    }

    private static bool IsOrdinary(ITypeSymbol? type) =>
        type?.TypeKind is not (TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer)
        && !type.IsBarredFromGenerics();

    private void AfterValue(ExpressionSyntax expression, string effect, Layer layer)
    {
        if (!expression.IsInsideChain())
        {
            Surround(expression, "0", effect, layer);
            return;
        }

        KeepInferredName(expression.WithChain());
        file.Statics.ImportExtensions();
        file.Edits.Wrap(expression.Span, layer, "", $".MagicFramesThen({effect})");
    }

    /// <summary>For an expression whose value is dropped, and may be void, what separates it from a next one; else null.</summary>
    private string? StatementLike(ExpressionSyntax expression, Function function)
    {
        if (expression == function.Expression && function.HasStatements && !function.ReturnsValue)
        {
            file.Bodies.Open(function);
            return "; ";
        }

        return expression.Parent is ExpressionStatementSyntax ? "; "
            : expression.IsForHeaderItem() ? ", "
            : null;
    }

    private RefKind RefKindOf(ExpressionSyntax expression) =>
        expression
            is InvocationExpressionSyntax
                or ElementAccessExpressionSyntax
                or ElementBindingExpressionSyntax
                or MemberAccessExpressionSyntax
                or MemberBindingExpressionSyntax
                or IdentifierNameSyntax
            ? file.Model.GetSymbolInfo(expression).Symbol switch
            {
                IMethodSymbol method => method.RefKind,
                IPropertySymbol property => property.RefKind,
                _ => RefKind.None,
            }
            : RefKind.None;

    private void Surround(ExpressionSyntax expression, string before, string after, Layer layer)
    {
        var type = file.Model.GetTypeInfo(expression).Type;
        var (open, close) = (RefKindOf(expression), type?.TypeKind) switch
        {
            _ when type is IDynamicTypeSymbol || type.IsBarredFromGenerics() => (
                $"(({TypeWriter.Write(type!)}){Snippets.Calls}Between({before}, (object)(",
                $"), {after}))"
            ),
            (_, TypeKind.Pointer or TypeKind.FunctionPointer) => (
                $"(({TypeWriter.Write(type!)})(void*){Snippets.Calls}Between({before}, (global::System.IntPtr)(void*)(",
                $"), {after}))"
            ),
            (RefKind.Ref, _) => ($"{Snippets.Calls}BetweenRef({before}, ref ", $", {after})"),
            (RefKind.RefReadOnly, _) => ($"{Snippets.Calls}BetweenReadOnly({before}, in ", $", {after})"),
            _ => ($"{Snippets.Calls}Between({before}, ", $", {after})"),
        };

        // At the top of an interpolation, the colons of 'global::' would begin a format.
        var isInHole = expression
            .Ancestors()
            .TakeWhile(node => node is not (StatementSyntax or ArgumentSyntax))
            .Any(node => node is InterpolationSyntax);
        file.Edits.Wrap(expression.Span, layer, isInHole ? "(" + open : open, isInHole ? close + ")" : close);
        KeepInferredName(expression);
        if (expression is ImplicitObjectCreationExpressionSyntax creation)
        {
            file.Edits.Replace(creation.NewKeyword, "new " + TypeWriter.Write(type!));
        }
    }

    /// <summary>In <c>new { a.B }</c> and <c>(a.B, c)</c> the member takes its name from the syntax, which wrapping would lose.</summary>
    private void KeepInferredName(ExpressionSyntax expression)
    {
        var name = expression.Parent switch
        {
            AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } member => file
                .Model.GetDeclaredSymbol(member)
                ?.Name,
            ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } element
                when tuple.Writer() is null => (file.Model.GetTypeInfo(tuple).Type as INamedTypeSymbol)
                ?.TupleElements[tuple.Arguments.IndexOf(element)]
                .ExplicitTupleName(),
            _ => null,
        };
        if (name is not null && prepared.Add(expression))
        {
            file.Edits.Wrap(
                expression.Span,
                Layer.Label,
                Snippets.Identifier(name) + (expression.Parent is ArgumentSyntax ? ": " : " = ")
            );
        }
    }
}
