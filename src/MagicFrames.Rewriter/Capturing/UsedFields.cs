using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>Finds what a function uses of <c>this</c>, so that a report can leave the rest out.</summary>
internal static class UsedFields
{
    /// <summary>The instance fields, properties and primary constructor parameters that it names, in order.</summary>
    public static IEnumerable<string> Of(Function function, FileContext file)
    {
        if (!file.Scopes.HasThis(function, function.Body.SpanStart))
        {
            return [];
        }

        var names = function
            .Nodes.Select(node => NameUsedBy(node, function, file))
            .OfType<string>()
            .Distinct()
            .ToList();

        // The list grows as it is read, since one computed property may use another.
        for (var i = 0; i < names.Count; i++)
        {
            names.AddRange([.. NamesInProperty(names[i], function).Except(names)]);
        }

        return names;
    }

    /// <summary>The members that a computed property of the same type and file is worked out from.</summary>
    private static IEnumerable<string> NamesInProperty(string property, Function function) =>
        from symbol in function.DeclaringType.GetMembers(property).OfType<IPropertySymbol>()
        from declaration in symbol.DeclaringSyntaxReferences
        where declaration.SyntaxTree == function.Body.SyntaxTree
        from name in declaration.GetSyntax().DescendantNodes().OfType<IdentifierNameSyntax>()
        where IsOnThis(name) && HasName(function.DeclaringType, name)
        select name.Identifier.ValueText;

    private static string? NameUsedBy(SyntaxNode node, Function function, FileContext file)
    {
        if (node is FieldExpressionSyntax)
        {
            return function.Outermost.MemberName;
        }

        // Binding is dear, so only a name that the type has is bound.
        if (node is not IdentifierNameSyntax name || !IsOnThis(name) || !HasName(function.DeclaringType, name))
        {
            return null;
        }

        var isOfThis = file.Model.GetSymbolInfo(name).Symbol switch
        {
            IFieldSymbol field => !field.IsStatic,
            IPropertySymbol property => !property.IsStatic,
            IParameterSymbol parameter => FieldModel
                .PrimaryConstructorOf(function.DeclaringType)
                .Is(parameter.ContainingSymbol),
            _ => false,
        };
        return isOfThis ? name.Identifier.ValueText : null;
    }

    private static bool IsOnThis(IdentifierNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name != name || access.Expression is InstanceExpressionSyntax,
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } member => member.Left != name,
            MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax => false,
            _ => true,
        };

    private static bool HasName(INamedTypeSymbol type, IdentifierNameSyntax identifier)
    {
        var name = identifier.Identifier.ValueText;
        for (var owner = type; owner is not null; owner = owner.BaseType)
        {
            if (!owner.GetMembers(name).IsEmpty)
            {
                return true;
            }
        }

        // The field in which the compiler keeps a primary constructor's parameter.
        return !type.GetMembers($"<{name}>P").IsEmpty;
    }
}
