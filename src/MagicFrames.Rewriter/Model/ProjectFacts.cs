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

    /// <summary>The names of the methods that have a caller parameter.</summary>
    private readonly HashSet<string> namesWithCaller = [];

    /// <summary>Those, and the library's methods that the build acts on though no parameter says so.</summary>
    private readonly HashSet<string> namesToBind;

    private readonly Lazy<string> globalUsings;
    private readonly Lazy<bool> mayLet;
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

        namesToBind = [.. namesWithCaller, .. LibraryCalls.MethodNames];
        mayLet = new(() => AnyCodeMayLet(compilation, cancellation));
        globalUsings = new(() => GlobalUsingsOf(compilation));
    }

    public RewriteOptions Options { get; }

    public string GlobalUsings => globalUsings.Value;

    /// <summary>Whether any constructor has a caller parameter.</summary>
    public bool AnyConstructor { get; private set; }

    /// <summary>Whether the project, or a library that it uses, may have a helper that calls <c>Let</c>.</summary>
    public bool MayLet => mayLet.Value;

    public static string Import(UsingDirectiveSyntax directive) =>
        Snippets.Copy(directive, TextSpan.FromBounds(directive.UsingKeyword.SpanStart, directive.Span.End)) + "\n";

    public static bool KnowsTheLibrary(IAssemblySymbol assembly) =>
        assembly.Name == Library.AssemblyName
        || assembly.Modules.SelectMany(module => module.ReferencedAssemblies).Any(IsTheLibrary);

    /// <summary>Whether a file may have a delegate with a caller parameter, which can be called by any name.</summary>
    public bool MayAlias(SemanticModel model)
    {
        if (anyDelegate)
        {
            return true;
        }

        var names = model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>();
        return names
            .Where(name => namesWithCaller.Contains(name.Identifier.ValueText) && IsUsedAsValue(name))
            .Any(name => model.GetMemberGroup(name).Any(HasCallerParameter));
    }

    public bool MayNeedCaller(SyntaxNode node, bool fileMayAlias) =>
        node switch
        {
            InvocationExpressionSyntax call => fileMayAlias
                || (call.Expression.LastName() is { } name && namesToBind.Contains(name.Identifier.ValueText)),
            BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax =>
                AnyConstructor,
            ElementAccessExpressionSyntax or ElementBindingExpressionSyntax or ImplicitElementAccessSyntax =>
                anyIndexer,
            _ => false,
        };

    private static bool IsTheLibrary(AssemblyIdentity assembly) => assembly.Name == Library.AssemblyName;

    private static bool HasCallerParameter(ISymbol member) =>
        member.ParametersOf().Any(parameter => parameter.CallerKind() != CallerParameter.None);

    /// <summary>Whether a name is neither called nor has a member taken from it.</summary>
    private static bool IsUsedAsValue(SimpleNameSyntax name)
    {
        ExpressionSyntax whole =
            name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;
        return whole.WithParentheses().Parent is not (InvocationExpressionSyntax or MemberAccessExpressionSyntax);
    }

    private static bool AnyCodeMayLet(CSharpCompilation compilation, CancellationToken cancellation)
    {
        var referencesOtherUser = compilation
            .SourceModule.ReferencedAssemblySymbols.Where(KnowsTheLibrary)
            .Any(assembly => !assembly.Name.StartsWith(Library.AssemblyName, StringComparison.Ordinal));

        // Searching the text is much faster than walking the tokens, and rules out most files.
        return referencesOtherUser
            || compilation
                .SyntaxTrees.Where(tree => tree.GetText(cancellation).ToString().Contains("Let"))
                .Any(tree => tree.GetRoot(cancellation).Mentions("Let"));
    }

    private static string GlobalUsingsOf(CSharpCompilation compilation)
    {
        var directives = compilation
            .SyntaxTrees.SelectMany(tree => ((CompilationUnitSyntax)tree.GetRoot()).Usings)
            .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword));
        return string.Concat(directives.Select(Import).Distinct());
    }

    /// <summary>
    /// The caller types are structs, so their default is <c>default</c>, <c>new()</c> or <c>[Optional]</c>.
    /// </summary>
    private static bool MayBeCallerParameter(ParameterSyntax parameter)
    {
        if (parameter.Type is not NameSyntax)
        {
            return false;
        }

        var value = parameter.Default?.Value;
        return value is DefaultExpressionSyntax or BaseObjectCreationExpressionSyntax
            || value.IsKind(SyntaxKind.DefaultLiteralExpression)
            || parameter.AttributeLists.ToString().Contains("Optional");
    }

    private static ParameterSyntax[] CandidatesIn(SyntaxTree tree, CancellationToken cancellation) =>
        [.. tree.GetRoot(cancellation).DescendantNodes().OfType<ParameterSyntax>().Where(MayBeCallerParameter)];

    private void AddMembers(INamespaceOrTypeSymbol container, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var member in container.GetMembers())
        {
            if (member is INamespaceOrTypeSymbol inner)
            {
                AddMembers(inner, cancellation);
            }
            else if (HasCallerParameter(member))
            {
                Add(member);
            }
        }
    }

    private void AddDeclarations(CSharpCompilation compilation, SyntaxTree tree, CancellationToken cancellation)
    {
        var candidates = Candidates.GetValue(tree, key => CandidatesIn(key, cancellation));
        if (candidates.Length == 0)
        {
            return;
        }

        var model = compilation.GetSemanticModel(tree);
        foreach (var candidate in candidates)
        {
            var parameter = model.GetDeclaredSymbol(candidate, cancellation);
            if (parameter is not null && parameter.CallerKind() != CallerParameter.None)
            {
                Add(parameter.ContainingSymbol);
            }
        }
    }

    private void Add(ISymbol member)
    {
        anyIndexer |= member is IPropertySymbol;
        AnyConstructor |= member is IMethodSymbol { MethodKind: MethodKind.Constructor };
        anyDelegate |=
            member is IMethodSymbol { MethodKind: MethodKind.DelegateInvoke or MethodKind.AnonymousFunction };
        namesWithCaller.Add(member.Name);
    }
}
