using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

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

    // A condition that is evaluated apart no longer tells the compiler what it assigns when true.
    private bool IsEverythingAssigned =>
        isEverythingAssigned ??= function
            .Locals.Where(local => local.Declaration is VariableDeclaratorSyntax { Initializer: null })
            .ToArray()
            .All(file.Hoister.TryHoist);

    /// <summary>A clause that is added later comes first. False when the statement cannot be taken apart.</summary>
    public bool TryAdd(StatementSyntax statement, Func<string> clause)
    {
        if (!headers.TryGetValue(statement, out var header))
        {
            headers[statement] = header = TakeApart(statement) is { } write ? new Header(write, []) : null;
        }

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
            YieldStatementSyntax yield => Spill(statement, yield.Expression!, function.ResultType),
            IfStatementSyntax choice when IsEverythingAssigned => Spill(statement, choice.Condition),
            SwitchStatementSyntax { OpenParenToken.Span.Length: > 0 } choice
                when !choice.WhenConditions().Any(function.Throws.MayThrow) => Spill(statement, choice.Expression),
            LockStatementSyntax locked => Spill(statement, locked.Expression, OwnType(locked.Expression)),
            UsingStatementSyntax { Expression: { } resource } => Spill(statement, resource, OwnType(resource)),
            UsingStatementSyntax { Declaration.Variables: [var only] } => SpillInitializer(statement, only),
            LocalDeclarationStatementSyntax { Declaration.Variables: [var only] } => SpillInitializer(statement, only),
            WhileStatementSyntax loop when HoistFrom(loop.Condition) => loops.Lower(loop),
            DoStatementSyntax loop when !loop.Statement.Continues().Any() => loops.Lower(loop),
            ForStatementSyntax loop
                when HoistFrom(loop.Declaration) && HoistFrom(loop.Condition) && loop.Initializers.All(HoistFrom) =>
                loops.Lower(loop),
            CommonForEachStatementSyntax loop when loop.RunsCodeBetweenItems(file.Model) => HoistFrom(loop.Expression)
                ? loops.Lower(loop)
                : null,

            // Reading the length finds a null array while the clauses are still round it.
            CommonForEachStatementSyntax loop => Spill(
                statement,
                loop.Expression,
                OwnType(loop.Expression),
                check: ".Length"
            ),
            _ => null,
        };

    private ITypeSymbol? OwnType(ExpressionSyntax value) =>
        file.Model.GetTypeInfo(value.WithoutParentheses()) is var info ? info.Type ?? info.ConvertedType : null;

    private bool HoistFrom(SyntaxNode? code) => code is null || DeclaredIn(code).All(file.Hoister.TryHoist);

    private Local[] DeclaredIn(SyntaxNode code) =>
        [.. function.Locals.Where(local => code.Contains(local.Declaration) && !code.Contains(local.Scope))];

    private HeaderWriter? SpillInitializer(StatementSyntax statement, VariableDeclaratorSyntax variable) =>
        variable.Initializer is { Value: var value } && file.Model.GetDeclaredSymbol(variable) is ILocalSymbol local
            ? Spill(statement, value, local.Type)
            : null;

    /// <summary>Turns <c>head value rest</c> into <c>try { temporary = value; } clauses head temporary rest</c>.</summary>
    private HeaderWriter? Spill(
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
        var (name, declared) = (file.Types.TryWrite(type, statement), DeclaredIn(value));

        // A variable that cannot be hoisted needs no hoisting if nothing outside the expression uses it.
        if (
            value is RefExpressionSyntax or InitializerExpressionSyntax
            || type is null
            || type.WhyNotHeld() is not null
            || (name is null && declared.Length > 0)
            || !declared.All(local =>
                file.Hoister.TryHoist(local)
                || (statement is YieldStatementSyntax && !file.Scopes.Leaked(statement).Contains(local))
            )
        )
        {
            return null;
        }

        // For a type that has no name, a copy of the value gives it. The copy never runs.
        var temporary = file.NewName("Value");
        var declaration = name is null
            ? $"var {temporary} = true ? default : {Snippets.Calls}Typed({Snippets.Copy(value)});"
            : $"{name} {temporary} = default;";
        var head = Snippets.Copy(statement, TextSpan.FromBounds(statement.SpanStart, value.SpanStart));
        return clauses =>
        {
            file.Edits.WrapStatement(statement, Layer.Lowering, Snippets.Hidden(declaration + " try {"));
            file.Edits.ReplaceTokens(statement, statement.SpanStart, value.SpanStart, temporary + " =");
            file.Edits.Wrap(
                value.Span,
                Layer.Lowering,
                "",
                $";{Snippets.Hidden($"{(check is null ? "" : $"{Snippets.Do(temporary + check)};")} }} {clauses()}")}{head} {temporary}"
            );
        };
    }

    private sealed record Header(HeaderWriter Write, List<Func<string>> Clauses);
}

/// <summary>Makes the edits that take a statement apart. Each call of <paramref name="clauses"/> gives them under new names.</summary>
internal delegate void HeaderWriter(Func<string> clauses);
