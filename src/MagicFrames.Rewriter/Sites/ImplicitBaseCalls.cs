using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>A constructor with no initializer still calls its base, and omits every optional parameter there.</summary>
internal static class ImplicitBaseCalls
{
    public static void Plan(FileContext file, SiteWriter sites, TypeDeclarationSyntax syntax)
    {
        if (
            !file.Project.AnyConstructor
            || file.Model.GetDeclaredSymbol(syntax) is not { BaseType: not null, IsStatic: false } type
        )
        {
            return;
        }

        var omitted = CallerParametersOfBase(file, type);
        if (omitted.Length > 0)
        {
            PlanWrittenConstructors(file, sites, syntax, omitted);
            PlanUnwrittenConstructor(file, sites, syntax, type, omitted);
        }
    }

    /// <summary>What the build fills in for the base constructor that can be called without arguments.</summary>
    private static IParameterSymbol[] CallerParametersOfBase(FileContext file, INamedTypeSymbol type)
    {
        var candidates = type.BaseType!.InstanceConstructors.Where(constructor =>
                constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)
                && file.Model.Compilation.IsSymbolAccessibleWithin(constructor, type)
            )
            .ToArray();
        return candidates is [var called]
            ? [.. called.Parameters.Where(parameter => parameter.CallerKind() != CallerParameter.None)]
            : [];
    }

    private static void PlanWrittenConstructors(
        FileContext file,
        SiteWriter sites,
        TypeDeclarationSyntax syntax,
        IParameterSymbol[] omitted
    )
    {
        foreach (var constructor in syntax.Members.OfType<ConstructorDeclarationSyntax>())
        {
            if (
                constructor.Initializer is null
                && FunctionMap.IsFunction(constructor)
                && file.Functions.Declared(constructor) is { Symbol.IsStatic: false } function
            )
            {
                sites.Write(new CallSyntax(constructor), function, omitted);
            }
        }
    }

    /// <summary>A primary constructor passes its arguments in the base list. An implicit one is written out.</summary>
    private static void PlanUnwrittenConstructor(
        FileContext file,
        SiteWriter sites,
        TypeDeclarationSyntax syntax,
        INamedTypeSymbol type,
        IParameterSymbol[] omitted
    )
    {
        if (
            syntax.BaseList?.Types[0] is not SimpleBaseTypeSyntax baseType
            || !file.Model.GetTypeInfo(baseType.Type).Type.Is(type.BaseType)
        )
        {
            return;
        }

        var call = new CallSyntax(baseType);
        var function = file.Functions.ImplicitConstructor(syntax, type);
        if (syntax.ParameterList is not null)
        {
            sites.Write(call, function, omitted);
            return;
        }

        var hasNoConstructor = type.InstanceConstructors.All(constructor => constructor.IsImplicitlyDeclared);
        if (hasNoConstructor && IsFirstPartToNameTheBase(type, syntax))
        {
            var access = type.IsAbstract ? "protected" : "public";
            var arguments = string.Join(", ", sites.ArgumentsWithoutAnEnd(call, function, omitted));
            file.Statics.AddMember(syntax, $"{access} {syntax.Identifier.Text}() : base({arguments}) {{ }}");
        }
    }

    /// <summary>Several parts of a partial type may name its base, and only one may get the constructor.</summary>
    private static bool IsFirstPartToNameTheBase(INamedTypeSymbol type, TypeDeclarationSyntax syntax)
    {
        var parts = type.DeclaringSyntaxReferences.Select(reference => (TypeDeclarationSyntax)reference.GetSyntax());
        return syntax == parts.FirstOrDefault(part => NameOfBase(part) == NameOfBase(syntax));
    }

    private static string? NameOfBase(TypeDeclarationSyntax part) =>
        part.BaseList?.Types[0].Type.LastName()?.Identifier.ValueText;
}
