using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Finds the variables that an entry declares, and writes statements that hand them to the prompt.</summary>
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
            .ToArray();
        var statements = string.Concat(locals.Where(CanBeKept).Select(Keep));
        return (statements, [.. locals.Where(local => !CanBeKept(local)).Select(local => local.Name)]);
    }

    /// <summary>A variable is kept by a lambda that captures it, which not every kind of variable allows.</summary>
    private static bool CanBeKept(ILocalSymbol local) =>
        !local.IsRef
        && !local.Type.IsRefLikeType
        && local.Type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error);

    private static string Keep(ILocalSymbol local) =>
        $"""
            __declarations.Keep(
                "{local.Name}",
                () => ref global::System.Runtime.CompilerServices.Unsafe.AsRef(in @{local.Name}),
                {TupleNames.LiteralOf(local.Type)});

            """;
}
