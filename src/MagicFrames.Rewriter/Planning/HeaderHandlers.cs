using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Makes the edits that take a statement apart. Each call of <paramref name="clauses"/> gives the <c>catch</c> clauses
/// under new names.
/// </summary>
internal delegate void HeaderWriter(Func<string> clauses);

/// <summary>
/// Puts <c>catch</c> clauses round a statement's own expressions alone, where none may go round the statement: it has a
/// <c>yield return</c> in it, or declares a variable that cannot be hoisted. The statement is taken apart once, however
/// many features ask.
/// </summary>
internal sealed class HeaderHandlers(FileContext file, Function function)
{
    private readonly Dictionary<StatementSyntax, Header?> headers = [];
    private readonly LoopLowering loops = new(file);
    private bool? isEverythingAssigned;

    /// <summary>A clause that is added later comes first. False when the statement cannot be taken apart.</summary>
    public bool TryAdd(StatementSyntax statement, Func<string> clause)
    {
        var header = headers.GetOrMake(statement, () => TakeApart(statement) is { } write ? new(write, []) : null);
        header?.Clauses.Insert(0, clause);
        return header is not null;
    }

    public void Write()
    {
        foreach (var (write, clauses) in headers.Values.OfType<Header>())
        {
            write(() => string.Join(" ", clauses.Select(clause => clause())));
        }
    }

    private HeaderWriter? TakeApart(StatementSyntax statement) =>
        statement switch
        {
            YieldStatementSyntax yield => EvaluateFirst(statement, yield.Expression!, function.ResultType),
            IfStatementSyntax choice => TryAssignEverything() ? EvaluateFirst(statement, choice.Condition) : null,
            SwitchStatementSyntax choice => CanEvaluateFirst(choice) ? EvaluateFirst(choice, choice.Expression) : null,
            LockStatementSyntax locked => EvaluateFirst(statement, locked.Expression, OwnType(locked.Expression)),
            UsingStatementSyntax { Expression: { } resource } => EvaluateFirst(statement, resource, OwnType(resource)),
            UsingStatementSyntax { Declaration.Variables: [var only] } => InitializeFirst(statement, only),
            LocalDeclarationStatementSyntax { Declaration.Variables: [var only] } => InitializeFirst(statement, only),
            WhileStatementSyntax loop => TryHoistFrom(loop.Condition) ? loops.Lower(loop) : null,
            DoStatementSyntax loop => loop.Statement.Continues().Any() ? null : loops.Lower(loop),
            ForStatementSyntax loop => TakeApart(loop),
            CommonForEachStatementSyntax loop => TakeApart(loop),
            _ => null,
        };

    private HeaderWriter? TakeApart(ForStatementSyntax loop)
    {
        SyntaxNode?[] header = [loop.Declaration, loop.Condition, .. loop.Initializers];
        return header.All(TryHoistFrom) ? loops.Lower(loop) : null;
    }

    private HeaderWriter? TakeApart(CommonForEachStatementSyntax loop)
    {
        if (loop.RunsCodeBetweenItems(file.Model))
        {
            return TryHoistFrom(loop.Expression) ? loops.Lower(loop) : null;
        }

        // Reading the length finds a null array while the clauses are still round it.
        return EvaluateFirst(loop, loop.Expression, OwnType(loop.Expression), check: ".Length");
    }

    /// <summary>A condition that is evaluated apart no longer tells the compiler what it assigns when true.</summary>
    private bool TryAssignEverything()
    {
        isEverythingAssigned ??= file.Hoister.TryHoist(
            function.Locals.Where(local => local.Declaration is VariableDeclaratorSyntax { Initializer: null })
        );
        return isEverythingAssigned.Value;
    }

    /// <summary>A switch on a tuple has no parentheses of its own, and a <c>when</c> clause cannot be moved.</summary>
    private bool CanEvaluateFirst(SwitchStatementSyntax choice) =>
        !choice.OpenParenToken.Span.IsEmpty && !choice.WhenConditions().Any(function.Throws.MayThrow);

    private ITypeSymbol? OwnType(ExpressionSyntax value)
    {
        var info = file.Model.GetTypeInfo(value.WithoutParentheses());
        return info.Type ?? info.ConvertedType;
    }

    private bool TryHoistFrom(SyntaxNode? code) => code is null || file.Hoister.TryHoist(DeclaredIn(code));

    private Local[] DeclaredIn(SyntaxNode code) =>
        [.. function.Locals.Where(local => code.Contains(local.Declaration) && !code.Contains(local.Scope))];

    private HeaderWriter? InitializeFirst(StatementSyntax statement, VariableDeclaratorSyntax variable)
    {
        var type = (file.Model.GetDeclaredSymbol(variable) as ILocalSymbol)?.Type;
        return variable.Initializer is null || type is null
            ? null
            : EvaluateFirst(statement, variable.Initializer.Value, type);
    }

    /// <summary>
    /// Turns <c>head value rest</c> into <c>try { temporary = value; } clauses head temporary rest</c>.
    /// </summary>
    /// <param name="statement">The statement.</param>
    /// <param name="value">Its own expression.</param>
    /// <param name="type">The temporary's type, if not the one that the value is converted to.</param>
    /// <param name="check">A member to read from the temporary while the clauses are still round it.</param>
    private HeaderWriter? EvaluateFirst(
        StatementSyntax statement,
        ExpressionSyntax value,
        ITypeSymbol? type = null,
        string? check = null
    )
    {
        if (check is null && !function.Throws.MayThrow(value))
        {
            return _ => { };
        }

        type ??= file.Model.GetTypeInfo(value.WithoutParentheses()).ConvertedType;
        var typeName = file.Types.TryWrite(type, statement);
        var fitsAVariable = value is not (RefExpressionSyntax or InitializerExpressionSyntax);
        if (!fitsAVariable || type is null || type.WhyNotHeld() is not null)
        {
            return null;
        }

        // A type with no name is taken from a second copy of the value, which would declare its variables twice.
        var declared = DeclaredIn(value);
        if ((typeName is null && declared.Length > 0) || !declared.All(local => TryMoveOut(local, statement)))
        {
            return null;
        }

        var temporary = file.NewName("Value");
        var declaration = typeName is null
            ? $"var {temporary} = true ? default : {Snippets.Calls}Typed({Snippets.Copy(value)});"
            : $"{typeName} {temporary} = default;";
        var head = Snippets.Copy(statement, TextSpan.FromBounds(statement.SpanStart, value.SpanStart));
        var readMember = check is null ? "" : Snippets.Do(temporary + check) + ";";
        return clauses =>
        {
            var endOfTry = Snippets.Hidden($"{readMember} }} {clauses()}");
            file.Edits.WrapStatement(statement, Layer.Lowering, Snippets.Hidden(declaration + " try {"));
            file.Edits.ReplaceTokens(statement, statement.SpanStart, value.SpanStart, temporary + " =");
            file.Edits.Wrap(value.Span, Layer.Lowering, "", $";{endOfTry}{head} {temporary}");
        };
    }

    /// <summary>
    /// A variable that cannot be hoisted needs no hoisting if nothing outside the expression uses it.
    /// </summary>
    private bool TryMoveOut(Local local, StatementSyntax statement) =>
        file.Hoister.TryHoist(local)
        || (statement is YieldStatementSyntax && !file.Scopes.Leaked(statement).Contains(local));

    private sealed record Header(HeaderWriter Write, List<Func<string>> Clauses);
}
