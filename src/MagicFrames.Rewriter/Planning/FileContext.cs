using System.Collections.Immutable;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Planning;

/// <summary>One file while it is being planned: what is known of it, and the edits and diagnostics so far.</summary>
internal sealed class FileContext
{
    private readonly List<Diagnostic> diagnostics = [];
    private readonly Dictionary<Type, object> shared = [];
    private readonly List<Action> finalEdits = [];
    private int lastName;

    public FileContext(DeclaredSource source, ProjectFacts project, CancellationToken cancellation)
    {
        Source = source;
        Project = project;
        Cancellation = cancellation;
        Root = (CompilationUnitSyntax)source.Model.SyntaxTree.GetRoot(cancellation);
        Functions = new FunctionMap(source.Model);
        Types = new TypeWriter(source.Model);
        Scopes = new ScopeModel(source.Model, Functions);
        Bodies = new Bodies(Edits);
        Branches = new Branches(this);
        Statics = new StaticsClasses(this);
        Hoister = new Hoister(this);
        Uses = new MagicUses(source);
    }

    public DeclaredSource Source { get; }

    public SemanticModel Model => Source.Model;

    public CompilationUnitSyntax Root { get; }

    public ProjectFacts Project { get; }

    public CancellationToken Cancellation { get; }

    public FunctionMap Functions { get; }

    public ScopeModel Scopes { get; }

    public TypeWriter Types { get; }

    public EditList Edits { get; } = new();

    public Bodies Bodies { get; }

    public Branches Branches { get; }

    public StaticsClasses Statics { get; }

    public Hoister Hoister { get; }

    public CaptureCoverage Coverage { get; } = new();

    public MagicUses Uses { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    /// <summary>A name for generated code. C# reserves identifiers with two underscores for implementations.</summary>
    public string NewName(string role) => $"__mf{role}{++lastName}";

    /// <summary>What a feature keeps for the whole file, made when one of its functions first asks for it.</summary>
    public T Shared<T>(Func<T> make)
        where T : class => (T)shared.GetOrMake(typeof(T), make);

    /// <summary>Queues an edit that needs all of the file's functions to have been instrumented.</summary>
    public void WhenInstrumented(Action edit) => finalEdits.Add(edit);

    public void FinishInstrumenting()
    {
        Branches.Write();
        finalEdits.ForEach(edit => edit());
    }

    public void Report(DiagnosticDescriptor rule, SyntaxNode place, params object?[] arguments) =>
        Report(rule, place.Span, null, arguments);

    public void Report(
        DiagnosticDescriptor rule,
        TextSpan place,
        ImmutableDictionary<string, string?>? properties,
        params object?[] arguments
    ) =>
        diagnostics.Add(
            Diagnostic.Create(rule, Location.Create(Source.Original, Source.ToOriginal(place)), properties, arguments)
        );

    /// <summary>What qualifies the name of a type that is added at the end of the file.</summary>
    public string NamespaceAtEndOfFile()
    {
        var declaration = Root.Members.OfType<FileScopedNamespaceDeclarationSyntax>().FirstOrDefault();
        return declaration is null ? "global::" : $"global::{Snippets.Copy(declaration.Name)}.";
    }
}
