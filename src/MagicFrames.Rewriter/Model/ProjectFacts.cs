using System.Runtime.CompilerServices;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Model;

/// <summary>
/// What is worked out once for a project. Above all, which calls could need their caller: binding is most of the
/// rewriter's cost, and a method with no such call is never bound.
/// </summary>
internal sealed class ProjectFacts
{
    // An editor asks again at each keystroke, with all trees but one unchanged.
    private static readonly ConditionalWeakTable<SyntaxTree, ParameterSyntax[]> Candidates = new();

    // Calls that the build treats specially, though they have no parameter that says so.
    private readonly HashSet<string> methodNames = ["On", "Around", "Method", "Name", "Attributes", "CallOuter"];
    private readonly HashSet<string> convertibleNames = [];
    private readonly Lazy<string> globalUsings;
    private readonly Lazy<bool> mayLet;
    private bool anyConstructor;
    private bool anyIndexer;
    private bool anyDelegate;

    public ProjectFacts(CSharpCompilation compilation, RewriteOptions options, CancellationToken cancellation)
    {
        Options = options;
        foreach (var assembly in compilation.SourceModule.ReferencedAssemblySymbols.Where(KnowsTheLibrary))
        {
            AddMembers(assembly.GlobalNamespace, cancellation);
        }

        foreach (var tree in compilation.SyntaxTrees)
        {
            AddDeclarations(compilation, tree, cancellation);
        }

        mayLet = new(() =>
            compilation.SourceModule.ReferencedAssemblySymbols.Any(assembly =>
                KnowsTheLibrary(assembly) && !assembly.Name.StartsWith(Library.AssemblyName, StringComparison.Ordinal)
            )
            || compilation.SyntaxTrees.Any(tree =>
                tree.GetText(cancellation).ToString().Contains("Let") && tree.GetRoot(cancellation).Mentions("Let")
            )
        );
        methodNames.UnionWith(convertibleNames);
        globalUsings = new(() =>
            string.Concat(
                compilation
                    .SyntaxTrees.SelectMany(tree => ((CompilationUnitSyntax)tree.GetRoot()).Usings)
                    .Where(directive => directive.GlobalKeyword.Span.Length > 0)
                    .Select(Import)
                    .Distinct()
            )
        );
    }

    public RewriteOptions Options { get; }

    public string GlobalUsings => globalUsings.Value;

    public bool AnyConstructor => anyConstructor;

    /// <summary>Whether the project, or a library that it uses, may have a helper that calls <c>Let</c>.</summary>
    public bool MayLet => mayLet.Value;

    public static string Import(UsingDirectiveSyntax directive) =>
        Snippets.Copy(directive, TextSpan.FromBounds(directive.UsingKeyword.SpanStart, directive.Span.End)) + "\n";

    /// <summary>Whether a file turns such a method into a delegate, which can then be called under any name.</summary>
    public bool MayAlias(SemanticModel model) =>
        anyDelegate
        || model
            .SyntaxTree.GetRoot()
            .DescendantNodes()
            .OfType<SimpleNameSyntax>()
            .Any(name =>
                convertibleNames.Contains(name.Identifier.ValueText)
                && (
                    name.Parent is MemberAccessExpressionSyntax access && access.Name == name
                        ? access
                        : (ExpressionSyntax)name
                )
                    .WithParentheses()
                    .Parent
                    is not (InvocationExpressionSyntax or MemberAccessExpressionSyntax)
                && model
                    .GetMemberGroup(name)
                    .Any(method =>
                        method.ParametersOf().Any(parameter => parameter.CallerKind() != CallerParameter.None)
                    )
            );

    public bool MayNeedCaller(SyntaxNode node, bool fileMayAlias) =>
        node switch
        {
            InvocationExpressionSyntax call => fileMayAlias
                || (call.Expression.LastName() is { } name && methodNames.Contains(name.Identifier.ValueText)),
            BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax =>
                anyConstructor,
            ElementAccessExpressionSyntax or ElementBindingExpressionSyntax or ImplicitElementAccessSyntax =>
                anyIndexer,
            _ => false,
        };

    /// <summary>The types are structs, so a default can only be <c>default</c> or <c>new()</c>, or come from <c>[Optional]</c>.</summary>
    private static bool MayBeCallerParameter(ParameterSyntax parameter) =>
        parameter.Type is NameSyntax
        && (
            parameter.AttributeLists.ToString().Contains("Optional")
            || parameter.Default?.Value
                is DefaultExpressionSyntax
                    or BaseObjectCreationExpressionSyntax
                    or LiteralExpressionSyntax { RawKind: (int)SyntaxKind.DefaultLiteralExpression }
        );

    public static bool KnowsTheLibrary(IAssemblySymbol assembly) =>
        assembly.Name == Library.AssemblyName
        || assembly.Modules.Any(module =>
            module.ReferencedAssemblies.Any(identity => identity.Name == Library.AssemblyName)
        );

    private void AddMembers(INamespaceOrTypeSymbol container, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var member in container.GetMembers())
        {
            if (member is INamespaceOrTypeSymbol inner)
            {
                AddMembers(inner, cancellation);
            }
            else if (member.ParametersOf().Any(parameter => parameter.CallerKind() != CallerParameter.None))
            {
                Add(member);
            }
        }
    }

    private void AddDeclarations(CSharpCompilation compilation, SyntaxTree tree, CancellationToken cancellation)
    {
        SemanticModel? model = null;
        foreach (
            var parameter in Candidates.GetValue(tree, key =>
                [.. key.GetRoot(cancellation).DescendantNodes().OfType<ParameterSyntax>().Where(MayBeCallerParameter)]
            )
        )
        {
            if (
                (model ??= compilation.GetSemanticModel(tree)).GetDeclaredSymbol(parameter, cancellation) is { } symbol
                && symbol.CallerKind() != CallerParameter.None
            )
            {
                Add(symbol.ContainingSymbol);
            }
        }
    }

    private void Add(ISymbol member)
    {
        anyIndexer |= member is IPropertySymbol;
        anyConstructor |= member is IMethodSymbol { MethodKind: MethodKind.Constructor };
        anyDelegate |=
            member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke or MethodKind.AnonymousFunction };
        convertibleNames.Add(member.Name);
    }
}
