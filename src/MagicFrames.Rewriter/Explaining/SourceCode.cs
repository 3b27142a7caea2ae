using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// What the project's own methods can be seen to do. It reads their syntax alone, since binding every callee would
/// double the build's work.
/// </summary>
internal static class SourceCode
{
    /// <summary>Whether a method only returns a literal, a parameter or a field, and so cannot throw.</summary>
    public static bool IsTrivial(IMethodSymbol method) =>
        ReturnedBy(method) switch
        {
            LiteralExpressionSyntax => true,
            IdentifierNameSyntax name => method.Parameters.Any(parameter => parameter.Name == name.Identifier.ValueText)
                || FieldReturnedBy(method) is not null,
            _ => false,
        };

    /// <summary>The field that a getter such as <c>=> items</c> gives.</summary>
    public static IFieldSymbol? FieldReturnedBy(IMethodSymbol getter)
    {
        if (ReturnedBy(getter) is not IdentifierNameSyntax name)
        {
            return null;
        }

        var field = getter.ContainingType.GetMembers(name.Identifier.ValueText).FirstOrDefault() as IFieldSymbol;
        return field is { IsConst: false } && field.Type.Is(getter.ReturnType) ? field : null;
    }

    public static bool IsAutoAccessor(IMethodSymbol method) =>
        method.AssociatedSymbol is IPropertySymbol property && property.IsAutoProperty();

    /// <summary>False for a primary constructor, and for one that the compiler writes.</summary>
    public static bool HasConstructorBody(IMethodSymbol constructor) =>
        DeclarationOf(constructor) is ConstructorDeclarationSyntax;

    /// <summary>Whether making an instance runs code outside a constructor's body, where no filter can be.</summary>
    public static bool RunsCodeBeforeBody(IMethodSymbol constructor)
    {
        var type = constructor.ContainingType;
        if (type.BaseType?.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
        {
            return true;
        }

        if (DeclarationOf(constructor) is ConstructorDeclarationSyntax { Initializer: not null })
        {
            return true;
        }

        return type.GetMembers()
            .Where(member => member is IFieldSymbol or IPropertySymbol && !member.IsStatic)
            .Select(DeclarationOf)
            .Select(member =>
                (member as VariableDeclaratorSyntax)?.Initializer ?? (member as PropertyDeclarationSyntax)?.Initializer
            )
            .Any(initializer => initializer is not null && !IsPlainValue(initializer.Value.WithoutParentheses()));
    }

    private static bool IsPlainValue(ExpressionSyntax value) =>
        value is LiteralExpressionSyntax or IdentifierNameSyntax or CollectionExpressionSyntax { Elements.Count: 0 };

    private static ExpressionSyntax? ReturnedBy(IMethodSymbol method) =>
        BodyOf(method) switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression.WithoutParentheses(),
            BlockSyntax { Statements: [ReturnStatementSyntax only] } => only.Expression?.WithoutParentheses(),
            _ => null,
        };

    public static SyntaxNode? BodyOf(IMethodSymbol method) =>
        DeclarationOf(method.PartialImplementationPart ?? method) switch
        {
            BaseMethodDeclarationSyntax declared => (SyntaxNode?)declared.Body ?? declared.ExpressionBody,
            AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
            LocalFunctionStatementSyntax local => (SyntaxNode?)local.Body ?? local.ExpressionBody,
            ArrowExpressionClauseSyntax getter => getter,
            _ => null,
        };

    public static SyntaxNode? DeclarationOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
}
