using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Recovering;

/// <summary>Instruments a <c>[ContinueOnError]</c> function: a <c>try</c> round each statement, with every variable declared outside it.</summary>
internal sealed class RecoveryWriter(
    FileContext file,
    Function function,
    AppliedAttribute applied,
    HeaderHandlers headers
)
{
    public void Write()
    {
        if (WhyNot() is { } reason)
        {
            applied.ReportLeftAlone(file, function.Syntax, $"'{function.MemberName}'", reason);
            return;
        }

        function.HasHandlers = true;
        var outs = function
            .Parameters.Where(parameter => parameter.RefKind == RefKind.Out)
            .Select(parameter => $"{Snippets.Identifier(parameter.Name)} = default; ");
        file.Bodies.Wrap(
            function,
            Layer.FunctionEnd,
            string.Concat(outs),
            function.ReturnsValue ? "return default;" : ""
        );
        if (function.Expression is { } body)
        {
            Enclose(body.Span, body);
        }
        else
        {
            Protect((BlockSyntax)function.Body);
        }
    }

    /// <summary>Any assignment can now be skipped, so everything that the compiler tracks must start out assigned.</summary>
    private string? WhyNot() =>
        function.Method!.RefKind != RefKind.None ? "it returns a reference, which has no default. Return a value"
        : function.Locals.FirstOrDefault(local =>
            IsAssignedLater(local) && !file.Hoister.TryHoist(local) && !IsAssignedByItsDeclaration(local)
        )
            is { } unassigned
            ? $"'{unassigned.Name}' has no default to hold if its assignment fails. Declare it with an initializer"
        : null;

    private bool IsAssignedLater(Local local) =>
        !local.IsAlwaysAssigned
        && (
            local.Declaration is VariableDeclaratorSyntax declarator
                ? declarator.Initializer is null
                : function.Writes.IsAssignedIn(local.Symbol, local.ScopeSpan)
                    || function.Writes.ChangesUnseen(local.Symbol)
        );

    /// <summary>As the variable of a <c>case</c> is, at each statement that mentions it.</summary>
    private bool IsAssignedByItsDeclaration(Local local) =>
        local.Declaration is not VariableDeclaratorSyntax
        && local
            .Scope.OwnNodes()
            .OfType<StatementSyntax>()
            .Where(statement => statement.SpanStart >= local.DeclaredAt && statement.Mentions(local.Name))
            .All(statement =>
                file.Scopes.Variables(function, Moment.Before(statement))
                    .Exists(name => name.Local == local && name.Kind != NameKind.Unassigned)
            );

    private void Protect(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (
            statement
                is LocalFunctionStatementSyntax
                    or BreakStatementSyntax
                    or ContinueStatementSyntax
                    or GotoStatementSyntax
                    or LocalDeclarationStatementSyntax { IsConst: true }
            || file.Source.IsInserted(statement)
        )
        {
            return;
        }

        if (
            statement is not LabeledStatementSyntax
            && !file.Scopes.Leaked(statement).ToArray().All(file.Hoister.TryHoist)
        )
        {
            ProtectParts(statement);
            return;
        }

        if (statement.HasYieldReturn())
        {
            ProtectHeader(statement);
        }
        else if (statement is not (BlockSyntax or LabeledStatementSyntax))
        {
            Enclose(statement.Span, statement);
        }
        else if (statement.UsingDeclarations().FirstOrDefault() is { } resource)
        {
            // Only the disposals at its end can still throw.
            Enclose(statement.ContentSpan(), resource);
        }

        statement.InnerStatements().ToList().ForEach(Protect);
        foreach (var section in (statement as SwitchStatementSyntax)?.Sections ?? default)
        {
            file.Edits.Wrap(section.Span, Layer.FunctionEnd, "", Snippets.Hidden("break;"));
        }
    }

    private void ProtectHeader(StatementSyntax statement)
    {
        if (!function.Throws.MayThrow(statement))
        {
            return;
        }

        var next = file.NewName("Next");
        if (headers.TryAdd(statement, () => Handler(statement, $"goto {next};")))
        {
            file.Edits.WrapStatement(statement, Layer.Recovery, "", Snippets.Hidden($"{next}: ;"));
        }
        else
        {
            applied.ReportLeftAlone(
                file,
                statement,
                "this statement",
                "no 'catch' may go round a 'yield'. Move its expression to a statement of its own"
            );
        }
    }

    /// <summary>For a statement whose variables cannot be declared apart from it: <c>using var</c>, an anonymous type, a span.</summary>
    private void ProtectParts(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (
            function.Throws.MayThrow(statement)
            && !(statement is LocalDeclarationStatementSyntax && headers.TryAdd(statement, () => Handler(statement)))
        )
        {
            applied.ReportLeftAlone(
                file,
                statement,
                "this statement",
                "going on would leave a variable with no value, since a 'ref', a span or an anonymous type has no default here. Move it to a method of its own"
            );
        }

        // In 'if (x is not T t) return F();' the variable is assigned only because the branch never ends, and it must stay so.
        foreach (var inner in statement.InnerStatements())
        {
            (
                file.Model.AnalyzeControlFlow(inner) is { Succeeded: true, EndPointIsReachable: true }
                    ? Protect
                    : (Action<StatementSyntax>)ProtectParts
            )(inner);
        }
    }

    private void Enclose(TextSpan span, SyntaxNode code) =>
        file.Edits.Wrap(span, Layer.Recovery, Snippets.Hidden("try {"), Snippets.Hidden("} " + Handler(code)));

    private string Handler(SyntaxNode code, string then = "")
    {
        var error = file.NewName("Error");
        var taken = applied
            .Attribute!.ConstructorArguments.SelectMany(argument =>
                argument is { Kind: TypedConstantKind.Array, IsNull: false } ? argument.Values : []
            )
            .Select(type => type.Value)
            .OfType<ITypeSymbol>()
            .Select(type => $"{error} is {TypeWriter.Write(type)}");

        // What the user's own handler may catch must still reach it.
        var left = code.Ancestors()
            .TakeWhile(outer => outer != function.Syntax)
            .OfType<TryStatementSyntax>()
            .Where(attempt => attempt.Block.Contains(code))
            .SelectMany(attempt => attempt.Catches)
            .Select(clause =>
                $" && !({error} is {(clause.Declaration is { Type: var type } ? Snippets.Copy(type) : "object")})"
            );
        var (path, line, _) = file.Source.PlaceOf(code.SpanStart);
        return $"catch ({Snippets.Exception} {error}) when ({Snippets.Support}Recovery.MayContinue({error}) && ({string.Join(" || ", taken.DefaultIfEmpty("true"))}){string.Concat(left)}) "
            + $"{{ {Snippets.Support}Recovery.Report({error}, {Snippets.Literal(path)}, {line}, {Snippets.Literal(function.DisplayName())}, {Snippets.Literal(file.Headline(code))}); {then} }}";
    }
}
