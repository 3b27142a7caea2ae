using MagicFrames.Scripting.Compiling;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Finds the variables that an entry declares, and writes the statements that hand them to the prompt.</summary>
internal static class KeptVariables
{
    /// <returns>The statements, and the names of the variables that cannot be kept.</returns>
    public static (string Statements, string[] Lost) Of(CompileRequest request)
    {
        if (request.Code.Names.TopLevel.Count == 0 || request.Code.SyntaxErrors().Any())
        {
            return ("", []);
        }

        var source = new SourceWriter(request);
        var compilation = source.Compilation();
        var tree = compilation.SyntaxTrees[0];
        var model = compilation.GetSemanticModel(tree);
        if (tree.GetRoot().FindToken(source.End).Parent is not EmptyStatementSyntax end)
        {
            return ("", []);
        }

        var locals = model
            .AnalyzeDataFlow(end)!
            .DefinitelyAssignedOnEntry.OfType<ILocalSymbol>()
            .Intersect(model.LookupSymbols(source.End), SymbolEqualityComparer.Default)
            .Cast<ILocalSymbol>()
            .Where(local => !local.IsConst && request.Code.Names.TopLevel.Contains(local.Name))
            .OrderBy(local => local.Locations[0].SourceSpan.Start)
            .ToLookup(local =>
                !local.IsRef
                && local.Type
                    is {
                        IsRefLikeType: false,
                        TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error)
                    }
            );
        return (string.Concat(locals[true].Select(Keep)), [.. locals[false].Select(local => local.Name)]);
    }

    private static string Keep(ILocalSymbol local) =>
        $"__declarations.Keep(\"{local.Name}\", () => ref global::System.Runtime.CompilerServices.Unsafe.AsRef(in @{local.Name}), \"{string.Join(',', TupleNames(local.Type))}\");\n";

    private static IEnumerable<string> TupleNames(ITypeSymbol? type) =>
        type switch
        {
            IArrayTypeSymbol array => TupleNames(array.ElementType),
            INamedTypeSymbol named =>
            [
                .. named.IsTupleType
                    ? named.TupleElements.Select(element => element.IsExplicitlyNamedTupleElement ? element.Name : "")
                    : [],
                .. TupleNames(named.ContainingType),
                .. (
                    named.IsAnonymousType
                        ? named.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type)
                        : named.TypeArguments
                ).SelectMany(TupleNames),
            ],
            _ => [],
        };
}
