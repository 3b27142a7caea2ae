using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Finds the variables that a closure can use while a call is in progress. A copy of one would go stale, so the frame
/// reaches it in place.
/// </summary>
/// <remarks>
/// A lambda or a query clause can run at any time. So can a local function that is async, is an iterator or becomes a
/// delegate, and the compiler puts what all these capture on the heap. Any other local function runs only when it is
/// called by name. What it captures stays on the stack, and a copy is exact unless the call is to that function.
/// </remarks>
internal sealed class Closures(FileContext file)
{
    private readonly Dictionary<ISymbol, List<Function>> capturers = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<Function, bool> canRunAnyTime = [];
    private readonly Dictionary<SyntaxNode, ILookup<string, SimpleNameSyntax>> namesByMember = [];

    /// <summary>Whether a closure can read or write a variable of a function during a call that it makes.</summary>
    public bool CanUseDuring(CallSyntax call, Function function, ISymbol variable)
    {
        if (!capturers.TryGetValue(variable, out var closures))
        {
            closures = FindCapturers(variable, function);
            capturers.Add(variable, closures);
        }

        return closures.Exists(closure => CanRunAnyTime(closure) || IsCalledBy(call, closure));
    }

    /// <summary>The code in which a function's variables can be named.</summary>
    private static SyntaxNode MemberOf(Function function)
    {
        // All the initializers of a type share its primary constructor's parameters.
        var outermost = function.Outermost;
        return outermost.Kind == FunctionKind.Initializer
            ? outermost.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>()!
            : outermost.Syntax;
    }

    private static bool Declares(Function closure, ISymbol variable) =>
        variable.Locations.Any(place => place.IsInSource && closure.Syntax.Span.Contains(place.SourceSpan));

    /// <summary>
    /// The closures that name a variable, those round them, and those that use such a local function.
    /// </summary>
    private List<Function> FindCapturers(ISymbol variable, Function user)
    {
        var found = new List<Function>();
        var uses = new Queue<SimpleNameSyntax>(UsesOf(variable, user, onlyInClosures: true));
        while (uses.Count > 0)
        {
            var closure = file.Functions.Enclosing(uses.Dequeue());
            while (closure?.Parent is not null && !Declares(closure, variable) && !found.Contains(closure))
            {
                found.Add(closure);
                if (closure.Kind == FunctionKind.LocalFunction)
                {
                    UsesOf(closure.Symbol, closure, onlyInClosures: true).ForEach(uses.Enqueue);
                }

                closure = closure.Parent;
            }
        }

        return found;
    }

    private bool CanRunAnyTime(Function closure)
    {
        if (closure.Kind != FunctionKind.LocalFunction || closure.IsAsync || closure.IsIterator)
        {
            return true;
        }

        if (!canRunAnyTime.TryGetValue(closure, out var becomesDelegate))
        {
            becomesDelegate = !UsesOf(closure.Symbol, closure, onlyInClosures: false).All(IsDirectCall);
            canRunAnyTime.Add(closure, becomesDelegate);
        }

        return becomesDelegate;
    }

    /// <summary>The build turns <c>Magic.Call(LocalFunction)</c> into a direct call too.</summary>
    private bool IsDirectCall(SimpleNameSyntax name) =>
        name.WithParentheses().Parent switch
        {
            InvocationExpressionSyntax => true,
            ArgumentSyntax { Parent.Parent: { } call } => KnownCall.From(call, file.Model) is { NeedsFrame: false },
            _ => false,
        };

    private bool IsCalledBy(CallSyntax call, Function localFunction)
    {
        var callee = KnownCall.From(call.Node, file.Model)?.Method ?? file.Model.GetSymbolInfo(call.Node).Symbol;
        var isRecursion = LibraryCalls.Classify(callee).IsSelf() && localFunction.Syntax.Contains(call.Node);
        return isRecursion || localFunction.Symbol.Is(callee?.OriginalDefinition);
    }

    /// <summary>The names that refer to a variable or a local function in the compiled code.</summary>
    private List<SimpleNameSyntax> UsesOf(ISymbol symbol, Function user, bool onlyInClosures)
    {
        var member = MemberOf(user);
        if (!namesByMember.TryGetValue(member, out var names))
        {
            names = member.DescendantNodes().OfType<SimpleNameSyntax>().ToLookup(name => name.Identifier.ValueText);
            namesByMember.Add(member, names);
        }

        // Binding is the slow test, so it comes last.
        return
        [
            .. names[symbol.Name]
                .Where(name => file.Functions.Enclosing(name) is { } place && IsCandidate(place))
                .Where(name => symbol.Is(file.Model.GetSymbolInfo(name).Symbol?.OriginalDefinition))
                .Where(name => !name.Ancestors().OfType<InvocationExpressionSyntax>().Any(IsNotCompiled)),
        ];

        bool IsCandidate(Function place) => MemberOf(place) == member && (!onlyInClosures || place.Parent is not null);
    }

    /// <summary>
    /// Whether a call is a <c>nameof</c>, or is left out as <c>Debug.Assert</c> is. Neither captures.
    /// </summary>
    private bool IsNotCompiled(InvocationExpressionSyntax call)
    {
        var callee = file.Model.GetSymbolInfo(call).Symbol;
        if (callee is not IMethodSymbol { IsConditional: true })
        {
            return callee is null && call.Expression is IdentifierNameSyntax { Identifier.Text: "nameof" };
        }

        var defined = file.Root.SyntaxTree.Options.PreprocessorSymbolNames.Concat(DefinedInFile()).ToArray();
        var conditions = callee
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass.IsNamed("System.Diagnostics", "ConditionalAttribute"))
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value as string)
            .ToArray();

        // An override inherits its conditions, and has none to show.
        return conditions.Length > 0 && !conditions.Intersect(defined).Any();
    }

    private IEnumerable<string> DefinedInFile() =>
        file
            .Root.GetLeadingTrivia()
            .Select(trivia => trivia.GetStructure())
            .OfType<DefineDirectiveTriviaSyntax>()
            .Select(directive => directive.Name.ValueText);
}
