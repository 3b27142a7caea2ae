using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Runs generated code, an <i>effect</i>, just before or just after an expression, without changing the expression's
/// value or type. Where the value is dropped, the effect is one more statement. Inside a <c>?.</c> chain it is
/// <c>.MagicFramesThen(effect)</c>. Anywhere else it is <c>Calls.Between(before, value, after)</c>.
/// </summary>
internal sealed class Sequencer(FileContext file)
{
    private readonly HashSet<SyntaxNode> named = [];
    private readonly PassedValues values = new(file);

    /// <summary>The expression that is complete when a call is: its <c>await</c>, or an assignment to it.</summary>
    public ExpressionSyntax EndOf(ExpressionSyntax call)
    {
        if (call is ImplicitElementAccessSyntax)
        {
            return call.Ancestors().OfType<BaseObjectCreationExpressionSyntax>().First();
        }

        var assignment = call is InvocationExpressionSyntax ? null : call.Writer();
        var end = call.DirectAwait() ?? assignment ?? call;
        return end.IsInsideChain() && !CanBeReceiver(end) ? end.ChainRoot() : end;
    }

    /// <summary>Whether an effect can follow a call in the project's version of C#.</summary>
    public bool CanFollow(ExpressionSyntax call, Function function)
    {
        var end = EndOf(call);
        return end.WithChain().Parent is ExpressionStatementSyntax
            || values.CanPass(file.Model.GetTypeInfo(end).Type, RefKindOf(end), function.IsAsync);
    }

    /// <summary>Begins a frame just after an operand of its call, or just before the whole call.</summary>
    public void Begin(ExpressionSyntax expression, bool isAfter, string effect, Function function)
    {
        if (isAfter)
        {
            AfterValue(expression, Snippets.Do(effect), Layer.Operand);
            return;
        }

        if (expression.IsInsideChain())
        {
            file.Statics.ImportExtensions();
            file.Edits.Wrap(expression.Span, Layer.Call, $".MagicFramesThen({effect})");
            return;
        }

        var separator = MakeRoomForStatements(expression, function);
        if (separator is null)
        {
            Surround(expression, effect, "true", Layer.Call);
        }
        else if (expression.Parent is ExpressionStatementSyntax statement)
        {
            // The whole statement is hidden, and hidden parts cannot nest.
            var begin = Emitter.WithoutMarks(Snippets.Do(effect) + separator);
            file.Edits.WrapStatement(statement, Layer.AfterCall, Snippets.Hidden(begin));
        }
        else
        {
            file.Edits.Wrap(expression.Span, Layer.Call, Snippets.Do(effect) + separator);
        }
    }

    /// <summary>Runs an effect once an expression is complete.</summary>
    /// <param name="expression">What must be complete.</param>
    /// <param name="effect">A <c>bool</c> expression.</param>
    /// <param name="function">The function that the expression is in.</param>
    /// <param name="guarded">The statement or body whose <c>finally</c> has the same effect, if any.</param>
    public void After(ExpressionSyntax expression, string effect, Function function, SyntaxNode? guarded)
    {
        var whole = expression.WithChain();
        var separator = MakeRoomForStatements(whole, function);
        if (separator is null)
        {
            AfterValue(expression, effect, Layer.Close);
        }
        else if (whole.Parent is ExpressionStatementSyntax statement)
        {
            var after = statement == guarded ? "" : Snippets.Hidden(Snippets.Do(effect) + separator);
            file.Edits.WrapStatement(statement, Layer.AfterCall, "", after);
        }
        else if (whole != guarded)
        {
            file.Edits.Wrap(whole.Span, Layer.Close, "", separator + Snippets.Do(effect));
        }
    }

    private static bool IsDirectlyInInterpolation(ExpressionSyntax expression) =>
        expression
            .Ancestors()
            .TakeWhile(node => node is not (StatementSyntax or ArgumentSyntax))
            .Any(node => node is InterpolationSyntax);

    /// <summary>
    /// Whether a generic extension method can be called on an expression, and give back the same thing.
    /// </summary>
    private bool CanBeReceiver(ExpressionSyntax expression)
    {
        var type = file.Model.GetTypeInfo(expression).Type;
        return expression is not AssignmentExpressionSyntax
            && RefKindOf(expression) == RefKind.None
            && type?.TypeKind is not (TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer)
            && !type.IsBarredFromGenerics()
            && !values.IsBarredRefStruct(type);
    }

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

    /// <summary>For an expression whose value is dropped, and may be void, lets others stand beside it.</summary>
    /// <returns>What separates it from them; null if its value is used.</returns>
    private string? MakeRoomForStatements(ExpressionSyntax expression, Function function)
    {
        if (expression == function.Expression && function.HasStatements && !function.ReturnsValue)
        {
            file.Bodies.Open(function);
            return "; ";
        }

        if (expression.Parent is ExpressionStatementSyntax)
        {
            return "; ";
        }

        return expression.IsForHeaderItem() ? ", " : null;
    }

    private RefKind RefKindOf(ExpressionSyntax expression)
    {
        var member = expression.IsMemberUse() ? file.Model.GetSymbolInfo(expression).Symbol : null;
        return member switch
        {
            IMethodSymbol method => method.RefKind,
            IPropertySymbol property => property.RefKind,
            _ => RefKind.None,
        };
    }

    private void Surround(ExpressionSyntax expression, string before, string after, Layer layer)
    {
        var type = file.Model.GetTypeInfo(expression).Type;
        var (open, close) = values.Round(type, RefKindOf(expression), before, after);

        // There the colons of 'global::' would begin a format.
        if (IsDirectlyInInterpolation(expression))
        {
            open = "(" + open;
            close += ")";
        }

        file.Edits.Wrap(expression.Span, layer, open, close);
        KeepInferredName(expression);

        // As an argument of a generic method, 'new()' has no type to take.
        if (expression is ImplicitObjectCreationExpressionSyntax creation)
        {
            file.Edits.Replace(creation.NewKeyword, "new " + TypeWriter.Write(type!));
        }
    }

    /// <summary>In <c>new { a.B }</c> and <c>(a.B, c)</c> a member is named after the syntax that we wrap.</summary>
    private void KeepInferredName(ExpressionSyntax expression)
    {
        if (InferredName(expression) is not { } name || named.Contains(expression))
        {
            return;
        }

        named.Add(expression);
        var separator = expression.Parent is ArgumentSyntax ? ": " : " = ";
        file.Edits.Wrap(expression.Span, Layer.Label, Snippets.Identifier(name) + separator);
    }

    private string? InferredName(ExpressionSyntax expression)
    {
        if (expression.Parent is AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } member)
        {
            return file.Model.GetDeclaredSymbol(member)?.Name;
        }

        if (expression.Parent is ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } element)
        {
            var isDeconstruction = tuple.Writer() is not null;
            var type = isDeconstruction ? null : file.Model.GetTypeInfo(tuple).Type as INamedTypeSymbol;
            return type?.TupleElements[tuple.Arguments.IndexOf(element)].ExplicitTupleName();
        }

        return null;
    }
}
