using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Recovering;

/// <summary>
/// Instruments a <c>[ContinueOnError]</c> function: a <c>try</c> round each statement, with every variable declared
/// outside it.
/// </summary>
internal sealed class RecoveryWriter(InstrumentingJob job)
{
    private const string NoDefault =
        "going on would leave a variable with no value, since a 'ref', a span or an anonymous type has no default "
        + "here. Move it to a method of its own";

    private const string NoCatchRoundYield =
        "no 'catch' may go round a 'yield'. Move its expression to a statement of its own";

    private readonly FileContext file = job.File;
    private readonly Function function = job.Function;
    private readonly RecoveryHandlers handlers = new(job);

    public static void Write(InstrumentingJob job) => new RecoveryWriter(job).Write();

    private static bool NeedsNoHandler(StatementSyntax statement) =>
        statement
            is LocalFunctionStatementSyntax
                or BreakStatementSyntax
                or ContinueStatementSyntax
                or GotoStatementSyntax
                or LocalDeclarationStatementSyntax { IsConst: true };

    private void Write()
    {
        if (function.Method!.RefKind != RefKind.None)
        {
            job.ReportLeftAlone("it returns a reference, which has no default. Return a value");
            return;
        }

        if (HoistLateAssignments() is { } unassigned)
        {
            job.ReportLeftAlone(
                $"'{unassigned.Name}' has no default to hold if its assignment fails. Declare it with an initializer"
            );
            return;
        }

        function.HasHandlers = true;
        WriteDefaults();
        if (function.Expression is { } body)
        {
            Enclose(body.Span, body);
        }
        else
        {
            Protect((BlockSyntax)function.Body);
        }
    }

    /// <summary>The compiler demands results on every path, and a handler adds paths that give none.</summary>
    private void WriteDefaults()
    {
        var outParameters = function
            .Parameters.Where(parameter => parameter.RefKind == RefKind.Out)
            .Select(parameter => $"{Snippets.Identifier(parameter.Name)} = default; ");
        var result = function.ReturnsValue ? "return default;" : "";
        file.Bodies.Wrap(function, Layer.FunctionEnd, string.Concat(outParameters), result);
    }

    /// <summary>
    /// Any assignment can now be skipped, so each variable must start out assigned. Gives the first that cannot.
    /// </summary>
    private Local? HoistLateAssignments()
    {
        foreach (var local in function.Locals.Where(IsAssignedLater))
        {
            var isHoisted = file.Hoister.TryHoist(local);
            if (!isHoisted && !IsAssignedByItsDeclaration(local))
            {
                return local;
            }
        }

        return null;
    }

    private bool IsAssignedLater(Local local)
    {
        if (local.IsAlwaysAssigned)
        {
            return false;
        }

        if (local.Declaration is VariableDeclaratorSyntax declarator)
        {
            return declarator.Initializer is null;
        }

        var writes = function.Writes;
        return writes.IsAssignedIn(local.Symbol, local.ScopeSpan) || writes.ChangesUnseen(local.Symbol);
    }

    /// <summary>As the variable of a <c>case</c> is, at each statement that mentions it.</summary>
    private bool IsAssignedByItsDeclaration(Local local)
    {
        if (local.Declaration is VariableDeclaratorSyntax)
        {
            return false;
        }

        return local
            .Scope.OwnNodes()
            .OfType<StatementSyntax>()
            .Where(statement => statement.SpanStart >= local.DeclaredAt && statement.Mentions(local.Name))
            .All(statement => IsAssignedBefore(statement, local));
    }

    private bool IsAssignedBefore(StatementSyntax statement, Local local) =>
        file
            .Scopes.Variables(function, Moment.Before(statement))
            .Exists(name => name.Local == local && name.Kind != NameKind.Unassigned);

    private void Protect(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (NeedsNoHandler(statement) || file.Source.IsInserted(statement))
        {
            return;
        }

        var canEnclose = statement is LabeledStatementSyntax || file.Hoister.TryHoistOutOf(statement);
        if (!canEnclose)
        {
            ProtectParts(statement);
            return;
        }

        ProtectItself(statement);
        foreach (var inner in statement.InnerStatements())
        {
            Protect(inner);
        }

        // A section's own jump may now be skipped, and C# lets no section fall through.
        foreach (var section in (statement as SwitchStatementSyntax)?.Sections ?? default)
        {
            file.Edits.Wrap(section.Span, Layer.FunctionEnd, "", Snippets.Hidden("break;"));
        }
    }

    private void ProtectItself(StatementSyntax statement)
    {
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
            // Only the disposals at the block's end can still throw.
            Enclose(statement.ContentSpan(), resource, whole: statement);
        }
    }

    private void ProtectHeader(StatementSyntax statement)
    {
        if (!function.Throws.MayThrow(statement))
        {
            return;
        }

        var next = file.NewName("Next");
        if (job.Headers.TryAdd(statement, () => handlers.For(statement, then: $"goto {next};")))
        {
            file.Edits.WrapStatement(statement, job.Layer, "", Snippets.Hidden($"{next}: ;"));
        }
        else
        {
            job.ReportLeftAlone(statement, "this statement", NoCatchRoundYield);
        }
    }

    /// <summary>For a statement whose variables cannot be hoisted: <c>using var</c>, anonymous types, spans.</summary>
    private void ProtectParts(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (statement is ReturnStatementSyntax)
        {
            // Its handler returns too, so the code after it is no more reachable than before.
            Enclose(statement.Span, statement);
            return;
        }

        if (function.Throws.MayThrow(statement))
        {
            ProtectInitializer(statement);
        }

        foreach (var inner in statement.InnerStatements())
        {
            // In 'if (x is not T t) throw F();' the variable is assigned only because the branch never ends. A handler
            // round that branch would let it end.
            if (file.Model.AnalyzeControlFlow(inner) is { Succeeded: true, EndPointIsReachable: true })
            {
                Protect(inner);
            }
            else
            {
                ProtectParts(inner);
            }
        }
    }

    private void ProtectInitializer(StatementSyntax statement)
    {
        var isProtected =
            statement is LocalDeclarationStatementSyntax
            && job.Headers.TryAdd(statement, () => handlers.For(statement));
        if (!isProtected)
        {
            job.ReportLeftAlone(statement, "this statement", NoDefault);
        }
    }

    private void Enclose(TextSpan span, SyntaxNode code, SyntaxNode? whole = null)
    {
        // Going on after a failed 'return' would reach another, which was meant for another case.
        var returnDefault = function.ReturnsValue ? "return default;" : "return;";
        var handler = handlers.For(code, then: AlwaysReturns(whole ?? code) ? returnDefault : "");
        file.Edits.Wrap(span, job.Layer, Snippets.Hidden("try {"), Snippets.Hidden("} " + handler));
    }

    /// <summary>Whether the code is a <c>return</c>, or a statement that can end in no other way but by one.</summary>
    private bool AlwaysReturns(SyntaxNode code)
    {
        if (code is not StatementSyntax statement || !statement.OwnNodes().Any(node => node is ReturnStatementSyntax))
        {
            return false;
        }

        return file.Model.AnalyzeControlFlow(statement) is { Succeeded: true, EndPointIsReachable: false } flow
            && flow.ExitPoints.All(exit => exit is ReturnStatementSyntax);
    }
}
