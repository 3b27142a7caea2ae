using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Moves a local's declaration to the start of its own scope, so that a <c>try</c> can go round the code that assigns
/// it. The scope stays the same, and with it what closures capture.
/// </summary>
internal sealed class Hoister(FileContext file)
{
    private readonly HashSet<Local> hoisted = [];

    public bool IsHoisted(Local local) => hoisted.Contains(local);

    /// <summary>Hoists what braces round a statement would hide from later code. False if one cannot be.</summary>
    public bool TryHoistOutOf(StatementSyntax statement) => TryHoist(file.Scopes.Leaked(statement));

    /// <summary>Hoists locals one by one. False at the first that cannot be; those before it stay hoisted.</summary>
    public bool TryHoist(IEnumerable<Local> locals) => locals.ToArray().All(TryHoist);

    /// <summary>Hoists a local and those declared with it. False, with nothing changed, if it cannot.</summary>
    public bool TryHoist(Local local)
    {
        if (hoisted.Contains(local))
        {
            return true;
        }

        if (DeclarationOf(local) is not { } declaration)
        {
            return false;
        }

        var group = local
            .Function.Locals.Where(other => declaration.Span.Contains(other.Declaration.Span))
            .Where(other => DeclarationOf(other) == declaration)
            .ToArray();
        if (!group.All(CanHoist) || HasDiscardThatWouldBind(declaration))
        {
            return false;
        }

        hoisted.UnionWith(group);
        DeclareAtTheStart(local.Scope, group);
        switch (declaration)
        {
            case VariableDeclarationSyntax variables:
                TurnIntoAssignments(variables, local.Symbol.Type);
                break;
            case IsPatternExpressionSyntax test:
                AssignOnAMatch(test, group);
                break;
            case DeclarationExpressionSyntax inline:
                file.Edits.Remove(inline.Type);
                break;
        }

        return true;
    }

    /// <summary>The code that declares a local, if it is of a kind that can become an assignment.</summary>
    private static SyntaxNode? DeclarationOf(Local local)
    {
        if (local.Declaration is VariableDeclaratorSyntax { Parent: { } variables })
        {
            return variables.Parent is LocalDeclarationStatementSyntax or ForStatementSyntax ? variables : null;
        }

        if (local.Declaration is not SingleVariableDesignationSyntax designation)
        {
            return null;
        }

        var owner = designation.Ancestors().First(node => node is ExpressionSyntax or StatementSyntax);
        return owner is DeclarationExpressionSyntax or IsPatternExpressionSyntax ? owner : null;
    }

    private static bool IsNegated(PatternSyntax pattern) =>
        pattern switch
        {
            ParenthesizedPatternSyntax parenthesized => IsNegated(parenthesized.Pattern),
            UnaryPatternSyntax not => !IsNegated(not.Pattern),
            _ => false,
        };

    /// <summary>Without its <c>var</c>, the <c>_</c> of <c>var (a, _)</c> would mean a variable of that name.</summary>
    private bool HasDiscardThatWouldBind(SyntaxNode declaration) =>
        declaration is DeclarationExpressionSyntax
        && declaration.DescendantNodes().OfType<DiscardDesignationSyntax>().Any()
        && !file.Model.LookupSymbols(declaration.SpanStart, name: "_").IsEmpty;

    private bool CanHoist(Local local)
    {
        var type = local.Symbol.Type;
        var isOrdinary = local.Kind == NameKind.Writable && !local.Symbol.IsRef;
        if (!isOrdinary || file.Types.TryWrite(type, local.Declaration) is null)
        {
            return false;
        }

        // A pattern's variable is assigned inside a call of a generic method.
        var cannotBeAnArgument = type.IsPassedAsObject();
        if (cannotBeAnArgument && DeclarationOf(local) is IsPatternExpressionSyntax)
        {
            return false;
        }

        return HasRoomAtTheStartOfItsScope(local);
    }

    private bool HasRoomAtTheStartOfItsScope(Local local) =>
        local.Scope switch
        {
            BlockSyntax or CompilationUnitSyntax => true,

            // The declaration goes in braces round the switch, which must change the meaning of no name.
            SwitchStatementSyntax choice => !choice.Expression.Mentions(local.Name) && !file.Scopes.Leaks(choice),

            // A variable declared in a loop's condition is a new one each time round, which only a closure can tell.
            ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax => local.Declaration
                is VariableDeclaratorSyntax
                || !local.Function.Writes.IsCaptured(local.Symbol),
            CommonForEachStatementSyntax or UsingStatementSyntax or FixedStatementSyntax => false,
            var scope => scope is StatementSyntax,
        };

    private void DeclareAtTheStart(SyntaxNode scope, Local[] locals)
    {
        var declarations = string.Concat(
            locals.Select(local =>
                $"{TypeWriter.Write(local.Symbol.Type)} {Snippets.Identifier(local.Name)} = default; "
            )
        );
        if (scope is BlockSyntax or CompilationUnitSyntax)
        {
            file.Edits.Wrap(scope.ContentSpan(), Layer.Hoist, Snippets.Hidden(declarations));
        }
        else
        {
            file.Edits.Wrap(scope.Span, Layer.Hoist, Snippets.Hidden("{ " + declarations), Snippets.Hidden("}"));
        }
    }

    /// <summary>
    /// A pattern can only declare, so <c>x is T a</c> becomes <c>(x is T match &amp;&amp; (Do(a = match) || true))</c>.
    /// The constant keeps what the compiler knows of each branch.
    /// </summary>
    private void AssignOnAMatch(IsPatternExpressionSyntax test, Local[] variables)
    {
        var assignments = new List<string>();
        foreach (var variable in variables)
        {
            var matched = file.NewName("Match");
            file.Edits.Replace(variable.Declaration.Span, matched);
            assignments.Add(Snippets.Do($"{Snippets.Identifier(variable.Name)} = {matched}"));
        }

        var assignAll = string.Join(" & ", assignments);
        var after = IsNegated(test.Pattern) ? $" || ({assignAll} && false))" : $" && ({assignAll} || true))";
        file.Edits.Wrap(test.Span, Layer.Argument, "(", after);
    }

    /// <summary>Turns <c>int a = 1, b;</c> into <c>a = 1; b = default;</c>.</summary>
    private void TurnIntoAssignments(VariableDeclarationSyntax variables, ITypeSymbol type)
    {
        file.Edits.Remove(variables.Type);
        if (variables.Parent is not ForStatementSyntax)
        {
            foreach (var comma in variables.Variables.GetSeparators())
            {
                file.Edits.Replace(comma, ";");
            }
        }

        foreach (var variable in variables.Variables)
        {
            if (variable.Initializer is null)
            {
                file.Edits.Wrap(variable.Span, Layer.Argument, "", " = default");
            }
            else if (variable.Initializer.Value is InitializerExpressionSyntax elements)
            {
                // Only a declaration may leave the 'new' out of an array.
                file.Edits.Wrap(elements.Span, Layer.Argument, $"new {TypeWriter.Write(type)} ");
            }
        }
    }
}
