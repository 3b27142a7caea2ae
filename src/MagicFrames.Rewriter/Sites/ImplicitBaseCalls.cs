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
            || file.Model.GetDeclaredSymbol(syntax) is not { BaseType: { } baseType, IsStatic: false } type
        )
        {
            return;
        }

        var candidates = baseType.InstanceConstructors.Where(constructor =>
            constructor.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)
            && file.Model.Compilation.IsSymbolAccessibleWithin(constructor, type)
        );
        if (
            candidates.ToArray() is not [var called]
            || called.Parameters.Where(parameter => parameter.CallerKind() != CallerParameter.None).ToArray()
                is not { Length: > 0 } omitted
        )
        {
            return;
        }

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

        if (
            syntax.BaseList?.Types[0] is not SimpleBaseTypeSyntax written
            || !file.Model.GetTypeInfo(written.Type).Type.Is(baseType)
        )
        {
            return;
        }

        var (call, initializer) = (new CallSyntax(written), file.Functions.ImplicitConstructor(syntax, type));
        if (syntax.ParameterList is not null)
        {
            sites.Write(call, initializer, omitted);
        }
        else if (
            type.InstanceConstructors.All(constructor => constructor.IsImplicitlyDeclared)
            && IsFirstToNameABase(type, syntax)
        )
        {
            var arguments = string.Join(", ", sites.ArgumentsWithoutAnEnd(call, initializer, omitted));
            file.Statics.AddMember(
                syntax,
                $"{(type.IsAbstract ? "protected" : "public")} {syntax.Identifier.Text}() : base({arguments}) {{ }}"
            );
        }
    }

    private static bool IsFirstToNameABase(INamedTypeSymbol type, TypeDeclarationSyntax syntax) =>
        syntax
        == type.DeclaringSyntaxReferences.Select(reference => (TypeDeclarationSyntax)reference.GetSyntax())
            .FirstOrDefault(part =>
                part.BaseList?.Types[0].Type.LastName()?.Identifier.ValueText
                == syntax.BaseList!.Types[0].Type.LastName()?.Identifier.ValueText
            );
}
