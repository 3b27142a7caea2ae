using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// What the project's own methods can be seen to do. It reads their syntax alone, since binding every callee would
/// double the build's work.
/// </summary>
internal static class SourceCode
{
    private static readonly ConditionalWeakTable<IAssemblySymbol, ILookup<string, IMethodSymbol>> MethodsByName = new();
    private static readonly ConditionalWeakTable<SyntaxNode, object> QuietBodies = new();

    /// <summary>
    /// The project's methods that a virtual call could reach, and others that merely share their name.
    /// </summary>
    public static IEnumerable<IMethodSymbol> NamesakesOf(IMethodSymbol method, IAssemblySymbol project) =>
        MethodsByName.GetValue(project, ListMethods)[method.Name];

    /// <summary>Whether a method surely writes nothing but its own variables.</summary>
    public static bool IsQuiet(IMethodSymbol method) => BodyOf(method) is { } body && IsQuiet(body);

    public static bool IsQuiet(SyntaxNode body) =>
        (bool)QuietBodies.GetValue(body, code => !code.DescendantNodesAndSelf(IsNoThrow).Any(MayWrite));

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

    private static bool IsNoThrow(SyntaxNode node) => node is not (ThrowStatementSyntax or ThrowExpressionSyntax);

    private static bool MayWrite(SyntaxNode node) =>
        node switch
        {
            InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or AwaitExpressionSyntax => true,
            CommonForEachStatementSyntax or UsingStatementSyntax or SpreadElementSyntax => true,
            LocalDeclarationStatementSyntax declaration => declaration.UsingKeyword.Span.Length > 0,
            ExpressionSyntax expression => expression.Writer() is not null,
            _ => false,
        };

    private static ExpressionSyntax? ReturnedBy(IMethodSymbol method) =>
        BodyOf(method) switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression.WithoutParentheses(),
            BlockSyntax { Statements: [ReturnStatementSyntax only] } => only.Expression?.WithoutParentheses(),
            _ => null,
        };

    private static SyntaxNode? BodyOf(IMethodSymbol method) =>
        DeclarationOf(method.PartialImplementationPart ?? method) switch
        {
            BaseMethodDeclarationSyntax declared => (SyntaxNode?)declared.Body ?? declared.ExpressionBody,
            AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
            LocalFunctionStatementSyntax local => (SyntaxNode?)local.Body ?? local.ExpressionBody,
            ArrowExpressionClauseSyntax getter => getter,
            _ => null,
        };

    private static SyntaxNode? DeclarationOf(ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private static ILookup<string, IMethodSymbol> ListMethods(IAssemblySymbol project) =>
        TypesIn(project.GlobalNamespace)
            .SelectMany(type => type.GetMembers())
            .OfType<IMethodSymbol>()
            .Where(method => method is { IsStatic: false, IsAbstract: false })
            .ToLookup(method => method.Name.Substring(method.Name.LastIndexOf('.') + 1));

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inner = container is INamespaceSymbol space
            ? space.GetMembers()
            : container.GetTypeMembers().Cast<INamespaceOrTypeSymbol>();
        var types = inner.SelectMany(TypesIn);
        return container is INamedTypeSymbol type ? types.Append(type) : types;
    }
}
