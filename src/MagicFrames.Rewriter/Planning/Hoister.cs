using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Planning;

/// <summary>
/// Moves a local's declaration to the start of its own scope, so that a <c>try</c> can go round the code that assigns it.
/// The scope stays the same, and with it what closures capture.
/// </summary>
internal sealed class Hoister(FileContext file)
{
    private readonly HashSet<Local> hoisted = [];

    public bool IsHoisted(Local local) => hoisted.Contains(local);

    /// <summary>Hoists a local and those declared with it; false, with nothing changed, when that cannot be done.</summary>
    public bool TryHoist(Local local)
    {
        if (hoisted.Contains(local))
        {
            return true;
        }

        var declaration = DeclarationOf(local);
        var group = declaration is null
            ? []
            : local.Function.Locals.Where(other => DeclarationOf(other) == declaration).ToArray();
        if (group.Length == 0 || !group.All(CanHoist) || HasDiscardThatWouldBind(declaration!))
        {
            return false;
        }

        hoisted.UnionWith(group);
        Declare(
            local,
            string.Concat(
                group.Select(each =>
                    $"{TypeWriter.Write(each.Symbol.Type)} {Snippets.Identifier(each.Name)} = default; "
                )
            )
        );
        if (declaration is VariableDeclarationSyntax variables)
        {
            TurnIntoAssignments(variables, local.Symbol.Type);
        }
        else if (declaration is IsPatternExpressionSyntax test)
        {
            AssignOnAMatch(test, group);
        }
        else
        {
            file.Edits.Remove(((DeclarationExpressionSyntax)declaration!).Type);
        }

        return true;
    }

    private static SyntaxNode? DeclarationOf(Local local) =>
        local.Declaration switch
        {
            VariableDeclaratorSyntax
            {
                Parent: VariableDeclarationSyntax
                {
                    Parent: LocalDeclarationStatementSyntax or ForStatementSyntax
                } variables
            } => variables,
            SingleVariableDesignationSyntax designation => designation
                .Ancestors()
                .First(node => node is ExpressionSyntax or StatementSyntax) switch
            {
                var declaration and (DeclarationExpressionSyntax or IsPatternExpressionSyntax) => declaration,
                _ => null,
            },
            _ => null,
        };

    private static bool IsNegated(PatternSyntax pattern) =>
        pattern switch
        {
            ParenthesizedPatternSyntax parenthesized => IsNegated(parenthesized.Pattern),
            UnaryPatternSyntax not => !IsNegated(not.Pattern),
            _ => false,
        };

    private bool HasDiscardThatWouldBind(SyntaxNode declaration) =>
        declaration is DeclarationExpressionSyntax
        && declaration.DescendantNodes().OfType<DiscardDesignationSyntax>().Any()
        && !file.Model.LookupSymbols(declaration.SpanStart, name: "_").IsEmpty;

    private bool CanHoist(Local local) =>
        local.Kind == NameKind.Writable
        && !local.Symbol.IsRef
        && file.Types.TryWrite(local.Symbol.Type, local.Declaration) is not null
        && !(
            DeclarationOf(local) is IsPatternExpressionSyntax
            && (local.Symbol.Type is IDynamicTypeSymbol || local.Symbol.Type.IsBarredFromGenerics())
        )
        && local.Scope switch
        {
            BlockSyntax or CompilationUnitSyntax => true,
            SwitchStatementSyntax choice => !choice.Expression.Mentions(local.Name) && !file.Scopes.Leaks(choice),

            // A variable declared in a loop's condition is a new one each time round, which only a closure can tell.
            ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax => local.Declaration
                is VariableDeclaratorSyntax
                || !local.Function.Writes.IsCaptured(local.Symbol),
            var scope => scope
                is StatementSyntax
                    and not (CommonForEachStatementSyntax or UsingStatementSyntax or FixedStatementSyntax),
        };

    private void Declare(Local local, string declarations)
    {
        if (local.Scope is BlockSyntax or CompilationUnitSyntax)
        {
            file.Edits.Wrap(local.Scope.ContentSpan(), Layer.Hoist, Snippets.Hidden(declarations));
        }
        else
        {
            file.Edits.Wrap(local.Scope.Span, Layer.Hoist, Snippets.Hidden("{ " + declarations), Snippets.Hidden("}"));
        }
    }

    /// <summary>A pattern can only declare, so it declares stand-ins. The constants keep what the compiler knows of each branch.</summary>
    private void AssignOnAMatch(IsPatternExpressionSyntax test, Local[] variables)
    {
        var assignments = new List<string>();
        foreach (var variable in variables)
        {
            var matched = file.NewName("Match");
            file.Edits.Replace(variable.Declaration.Span, matched);
            assignments.Add(Snippets.Do($"{Snippets.Identifier(variable.Name)} = {matched}"));
        }

        var all = string.Join(" & ", assignments);
        file.Edits.Wrap(
            test.Span,
            Layer.Argument,
            "(",
            IsNegated(test.Pattern) ? $" || ({all} && false))" : $" && ({all} || true))"
        );
    }

    private void TurnIntoAssignments(VariableDeclarationSyntax variables, ITypeSymbol type)
    {
        file.Edits.Remove(variables.Type);
        foreach (var comma in variables.Parent is ForStatementSyntax ? [] : variables.Variables.GetSeparators())
        {
            file.Edits.Replace(comma, ";");
        }

        foreach (var variable in variables.Variables)
        {
            if (variable.Initializer is null)
            {
                file.Edits.Wrap(variable.Span, Layer.Argument, "", " = default");
            }
            else if (variable.Initializer.Value is InitializerExpressionSyntax elements)
            {
                file.Edits.Wrap(elements.Span, Layer.Argument, $"new {TypeWriter.Write(type)} ");
            }
        }
    }
}
