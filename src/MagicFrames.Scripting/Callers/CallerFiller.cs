using MagicFrames.CompilerServices;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Scopes;
using MagicFrames.Shared;
using MagicFrames.Shared.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Scripting.Callers;

/// <summary>
/// Does for a text what the build step does for a file: passes each omitted <see cref="CallSiteInfo"/> and
/// <see cref="Frame"/>. For what only the build step can do, it gives an error that says so.
/// </summary>
/// <param name="model">Of the generated source, which compiles.</param>
/// <param name="text">Leads from that source to what the user wrote.</param>
/// <param name="scope">Where the code runs.</param>
/// <param name="lent">The outer variables that the text uses by reference.</param>
/// <param name="declared">C# that gives the variables of earlier entries.</param>
internal sealed class CallerFiller(
    SemanticModel model,
    MappedText text,
    Scope scope,
    IEnumerable<ScopeVariable> lent,
    string declared
)
{
    /// <summary>A static field of the generated class, with the <see cref="Calls"/>.</summary>
    public const string CallsField = "__calls";

    /// <summary>A field of the generated code, with the frame in which it runs.</summary>
    public const string FrameField = "__frame";

    private const string NoBuildStep = "needs the build step, which does not see evaluated code";

    public List<EvaluatedCall> Calls { get; } = [];

    public List<TreeChange> Changes { get; } = [];

    public List<CodeError> Errors { get; } = [];

    /// <summary>For each of the <see cref="Changes"/>, what to say if the code does not compile with it.</summary>
    public List<CodeError> ErrorsIfUnfillable { get; } = [];

    public void Fill()
    {
        foreach (var node in text.UsersNodes(model.SyntaxTree))
        {
            if (node is AttributeSyntax attribute)
            {
                Check(attribute);
            }
            else if (node is BaseObjectCreationExpressionSyntax || new WrittenCall(node).ArgumentList is not null)
            {
                Fill(node);
            }
        }
    }

    private static bool IsLibrarys(ISymbol? symbol) => symbol?.ContainingAssembly?.Name == nameof(MagicFrames);

    private static bool Takes(IParameterSymbol parameter, string typeName) =>
        parameter.Type.Name == typeName && IsLibrarys(parameter.Type);

    private static bool NeedsActivation(IParameterSymbol parameter) =>
        Takes(parameter, nameof(Activation))
        && IsLibrarys(parameter)
        && !parameter.GetAttributes().Any(each => each.AttributeClass?.Name == nameof(IteratorsOnlyAttribute));

    private static IParameterSymbol[] OmittedBy(IOperation? call)
    {
        var arguments = call?.ChildOperations.OfType<IArgumentOperation>() ?? [];
        var omitted = arguments.Where(argument => argument.ArgumentKind == ArgumentKind.DefaultValue);
        return [.. omitted.Select(argument => argument.Parameter!)];
    }

    private static SyntaxNode WithArguments(SyntaxNode call, IEnumerable<string> added)
    {
        var arguments = SyntaxFactory.ParseArgumentList($"({string.Join(", ", added)})");
        return new WrittenCall(call).ArgumentList is { } list
            ? call.ReplaceNode(list, list.AddArguments([.. arguments.Arguments]))
            : ((BaseObjectCreationExpressionSyntax)call).WithArgumentList(arguments);
    }

    private void Check(AttributeSyntax attribute)
    {
        var type = model.GetTypeInfo(attribute).Type;
        if (IsLibrarys(type) && BuildStepUse.InstrumentingAttributes.Contains(type!.Name))
        {
            var advice = "Put it on a method of the program, and call that.";
            Errors.Add(ErrorAt(attribute, $"[{attribute.Name}] {NoBuildStep}. {advice}"));
        }
    }

    private void Fill(SyntaxNode call)
    {
        var operation = model.GetOperation(call);
        var omitted = OmittedBy(operation);
        var method = (operation as IInvocationOperation)?.TargetMethod;
        if (omitted.Any(NeedsActivation))
        {
            var reason = "lasts or looks as far as one run of the calling method, and evaluated code is no such run";
            var advice = "Call it from a method of the program or, to bind a value, write 'using (....Let(...))'.";
            Errors.Add(ErrorAt(call, $"'{method?.Name}' {reason}. {advice}"));
        }
        else if (IsLibrarys(method) && method!.ContainingType.Name == nameof(Self) && omitted.Length == 0)
        {
            Errors.Add(ErrorAt(call, $"'Self.{method.Name}' {NoBuildStep}. Name the method that you mean."));
        }
        else
        {
            var sites = Array.FindAll(omitted, parameter => Takes(parameter, nameof(CallSiteInfo)));
            var frames = Array.FindAll(omitted, parameter => Takes(parameter, nameof(Frame)));
            if (sites.Length + frames.Length > 0)
            {
                Pass(call, sites, frames);
            }
        }
    }

    private void Pass(SyntaxNode call, IParameterSymbol[] sites, IParameterSymbol[] frames)
    {
        var own = frames.Length == 0 ? [] : OwnVariablesAt(call);
        var written = AsWritten(call);
        var evaluated = $"{CallsField}[{Calls.Count}]";
        Calls.Add(new EvaluatedCall(SiteOf(call, written), own.ToDictionary(each => each.Name, each => each.Kind)));

        var accessors = own.Where(variable => variable.Kind.HasValue()).Select(variable => variable.Accessors);
        var frame = $"{evaluated}.Open({FrameField}, {declared}, [{string.Join(", ", accessors)}])";
        string[] arguments =
        [
            .. sites.Select(parameter => $"@{parameter.Name}: {evaluated}.Info"),
            .. frames.Select(parameter => $"@{parameter.Name}: {frame}"),
        ];
        Changes.Add(new TreeChange(call, current => WithArguments(current, arguments)));

        var problem =
            $"'{written.Callee}' takes its caller, which evaluated code cannot pass from within a type, a static "
            + "function or an expression tree, or where a ref variable is in scope. Move the call out of there.";
        ErrorsIfUnfillable.Add(ErrorAt(call, problem));
    }

    private OwnVariable[] OwnVariablesAt(SyntaxNode call)
    {
        var outer = lent.Where(variable => variable.Slot is { Kind: not NameKind.This }).Select(OwnVariable.Of);
        return [.. OwnVariable.At(call, model).Concat(outer).DistinctBy(variable => variable.Name)];
    }

    /// <summary>Names in the generated source may have been edited, but not a call's bracket or its 'new'.</summary>
    private CallWords AsWritten(SyntaxNode call)
    {
        var list = new WrittenCall(call).ArgumentList;
        var (code, position) = text.Origin((list ?? call).SpanStart)!.Value;
        var found = code.Root.FindToken(position).Parent!;
        var written = new WrittenCall(list is null ? found : found.Parent!);
        return new CallWords(written, found.SyntaxTree.GetText().ToString);
    }

    private Site SiteOf(SyntaxNode call, CallWords written)
    {
        var place = scope.Site;
        var tupleNames = new WrittenCall(call).Arguments.Select(argument =>
            TupleNames.Of(model.GetTypeInfo(argument.Expression).Type)
        );
        var site = new Site(
            place.File,
            place.Line,
            place.Column,
            place.DeclaringType,
            place.Member,
            written.Text,
            written.Callee,
            written.Arguments,
            written.Targets,
            written.Consumer
        );
        var imports = string.Join('\n', scope.Imports);
        return site.Holding([], "", null, scope.Shape.Site.FrameParameter, imports, null)
            .Passing([.. tupleNames])
            .Lacking(scope.Shape.Site.Unreachable);
    }

    private CodeError ErrorAt(SyntaxNode node, string message)
    {
        var (code, position) = text.Origin(node.SpanStart)!.Value;
        return new CodeError(code, position, message);
    }
}
