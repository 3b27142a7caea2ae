using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Finds the iterators that may hold a <c>Let</c> which a helper made for them, as in <c>using (BeginScope())</c>.
/// </summary>
internal static class IteratorScopes
{
    public static bool MayHoldLet(FileContext file, YieldStatementSyntax yield) =>
        yield.Expression is not null
        && ResourcesHeldAt(yield)
            .Any(resource => file.Project.MayLet && MayBeAScope(file.Model.GetTypeInfo(resource).Type, file));

    private static IEnumerable<ExpressionSyntax> ResourcesHeldAt(YieldStatementSyntax yield)
    {
        var resources = new List<ExpressionSyntax?>();
        foreach (var outer in yield.Ancestors().TakeWhile(node => !FunctionMap.IsFunction(node)))
        {
            if (outer is UsingStatementSyntax statement)
            {
                resources.Add(statement.Expression);
                resources.AddRange(InitialValues(statement.Declaration));
            }

            var earlierDeclarations = outer
                .UsingDeclarations()
                .Cast<LocalDeclarationStatementSyntax>()
                .Where(declaration => declaration.SpanStart < yield.SpanStart);
            resources.AddRange(earlierDeclarations.SelectMany(earlier => InitialValues(earlier.Declaration)));
        }

        return resources.OfType<ExpressionSyntax>();
    }

    private static IEnumerable<ExpressionSyntax?> InitialValues(VariableDeclarationSyntax? declaration) =>
        declaration?.Variables.Select(variable => variable.Initializer?.Value) ?? [];

    /// <summary>
    /// A stream or an enumerator of the base library is none, and those are most of what iterators use.
    /// </summary>
    private static bool MayBeAScope(ITypeSymbol? type, FileContext file)
    {
        if (type is { Name: "IDisposable" or "IAsyncDisposable" or "ConfiguredAsyncDisposable" } or IDynamicTypeSymbol)
        {
            return true;
        }

        return type?.ContainingAssembly is { } assembly
            && (assembly.Is(file.Model.Compilation.Assembly) || ProjectFacts.KnowsTheLibrary(assembly));
    }
}
