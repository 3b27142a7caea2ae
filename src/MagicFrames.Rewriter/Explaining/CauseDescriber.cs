using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Shared;
using static MagicFrames.Rewriter.Explaining.Steps;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Describes the code that runs from one capture point, as <see cref="CauseStep"/>s in the order in which it runs. A
/// description may cover more than can run from the point, which costs an answer at worst, but never less.
/// </summary>
internal sealed class CauseDescriber
{
    /// <summary>Longer descriptions belong to tables and generated code, and would weigh on the assembly.</summary>
    private const int MaxLength = 1000;

    private readonly FileContext file;
    private readonly Function function;
    private readonly ExpressionDescriber expressions;

    private CauseDescriber(FileContext file, Function function, SyntaxNode code, Func<ISymbol, int?> variableIndex)
    {
        this.file = file;
        this.function = function;
        expressions = new ExpressionDescriber(file, function, code, variableIndex);
    }

    /// <summary>Null when the code has no part that could be named as a cause.</summary>
    /// <param name="file">The file.</param>
    /// <param name="function">The function that the code is in.</param>
    /// <param name="code">The statement, expression body, condition, loop step or branch at the point.</param>
    /// <param name="variableIndex">The slot in which a filter notes a variable there; null if none does.</param>
    public static string? Describe(
        FileContext file,
        Function function,
        SyntaxNode code,
        Func<ISymbol, int?> variableIndex
    )
    {
        if (!file.Project.Options.EmbedSource)
        {
            return null;
        }

        var describer = new CauseDescriber(file, function, code, variableIndex);
        var steps = describer.From(code);
        if (!describer.expressions.NamesASuspect || steps.Length > MaxLength)
        {
            return null;
        }

        steps = Cleanups.Around(steps, code, file, function);
        steps = file.Source.IsOptimized ? steps : Step(CauseStep.Unoptimized, steps);
        return steps.TrimEnd((char)CauseStep.Unknown);
    }

    private string From(SyntaxNode code)
    {
        if (code is StatementSyntax statement)
        {
            return Statement(statement);
        }

        // A branch's point stays in force for the rest of the expression, and for what its statement does with that.
        var whole = code.AncestorsAndSelf()
            .TakeWhile(node => node is not StatementSyntax && node != function.Body.Parent)
            .OfType<ExpressionSyntax>()
            .LastOrDefault();
        return whole?.Parent switch
        {
            null => Effects((code as VariableDeclaratorSyntax)?.Initializer?.Value),
            CommonForEachStatementSyntax or LockStatementSyntax or SwitchStatementSyntax or ThrowStatementSyntax =>
                Statement((StatementSyntax)whole.Parent),
            WhenClauseSyntax guard => Then(Effects(whole), Labels(guard.FirstAncestorOrSelf<SwitchStatementSyntax>()!)),
            _ => Effects(whole),
        };
    }

    private string Statement(StatementSyntax statement) =>
        statement switch
        {
            ExpressionStatementSyntax plain => Effects(plain.Expression),
            LocalDeclarationStatementSyntax local => Declaration(local.Declaration),
            ReturnStatementSyntax exit => Effects(exit.Expression),
            YieldStatementSyntax exit => Effects(exit.Expression),
            IfStatementSyntax choice => Effects(choice.Condition),
            SwitchStatementSyntax choice => Then(Effects(choice.Expression), Labels(choice)),
            UsingStatementSyntax scope => Then(Declaration(scope.Declaration), Effects(scope.Expression)),
            ThrowStatementSyntax { Expression: { } thrown } => expressions.Throw(file.Model.OperationOf(thrown)),
            LockStatementSyntax locked => Lock(locked),
            ForStatementSyntax loop => For(loop),
            CommonForEachStatementSyntax loop => ForEach(loop),
            _ => Anything,
        };

    private string Effects(ExpressionSyntax? expression) =>
        expression is null ? Nothing : expressions.Effects(file.Model.OperationOf(expression));

    private string Declaration(VariableDeclarationSyntax? declaration) =>
        Then(declaration?.Variables.Select(variable => Effects(variable.Initializer?.Value)) ?? []);

    /// <summary>The getters that a switch's patterns run, and the guards that have no points of their own.</summary>
    private string Labels(SwitchStatementSyntax choice)
    {
        var patterns = choice.Sections.SelectMany(section => section.Labels).OfType<CasePatternSwitchLabelSyntax>();
        return Then(patterns.Select(label => expressions.CallsIn(file.Model.GetOperation(label.Pattern))).Distinct());
    }

    private string Lock(LockStatementSyntax locked)
    {
        var target = file.Model.OperationOf(locked.Expression)?.WithoutConversions();
        var isLockObject = target?.Type.IsNamed("System.Threading", "Lock") == true;
        return target is null
            ? Anything
            : expressions.Check(isLockObject ? CauseStep.Dereference : CauseStep.Lock, target);
    }

    /// <summary>A counted loop's condition has no point of its own: only its first test can throw.</summary>
    private string For(ForStatementSyntax loop)
    {
        var firstTest = function.Throws.Loops.IsCounted(loop) ? Effects(loop.Condition) : Nothing;
        return Then([Declaration(loop.Declaration), .. loop.Initializers.Select(Effects), firstTest]);
    }

    /// <summary>The point is in force again for each next item, when the body may have changed anything.</summary>
    private string ForEach(CommonForEachStatementSyntax loop)
    {
        var parts = file.Model.GetForEachStatementInfo(loop);
        var items = file.Model.OperationOf(loop.Expression)?.WithoutConversions();
        if (items?.Type is not { } type || parts.GetEnumeratorMethod is not { IsExtensionMethod: false } start)
        {
            return Anything;
        }

        if (type.IsNullable() || start.ContainingType.IsExtension)
        {
            return Anything;
        }

        var isOurs = type is IArrayTypeSymbol || type.IsString() || type.IsSpan();
        var isPlatforms = type.TypeKind == TypeKind.Class && type.IsCollection();
        var body = isOurs || expressions.Changes.IsSeenToWrite(loop.Statement) ? Change : Nothing;
        var rounds = Then(body, isOurs ? Nothing : Call(isPlatforms ? CallKind.Platform : CallKind.Foreign));
        var converts = parts.ElementConversion.IsExplicit || parts.ElementConversion.IsUserDefined;
        var casts = converts ? Unexplained(Failure.Any) : Nothing;
        var deconstructs = loop is ForEachVariableStatementSyntax && parts.ElementType.CanBeNull();
        return Then(
            expressions.Check(CauseStep.Dereference, items),
            rounds,
            casts,
            deconstructs ? Unexplained(Failure.NullReference) : Nothing
        );
    }
}
