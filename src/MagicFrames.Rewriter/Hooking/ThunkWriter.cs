using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Hooking;

/// <summary>Writes one hook's two thunks. The run time's <c>CompiledThunks</c> builds the same two as IL.</summary>
internal sealed class ThunkWriter(FileContext file, IMethodSymbol hook)
{
    private const string Support = Snippets.Support;

    private readonly string example = file.NewName("Example");
    private readonly string target = file.NewName("Target");
    private readonly string call = file.NewName("Call");
    private readonly string values = file.NewName("Values");
    private readonly string offsets = file.NewName("Offsets");

    /// <summary>The hook's delegate. Its type may have no name, so the target is cast to that of an example.</summary>
    private string Function => $"{Support}Thunks.As({target}, {example})";

    /// <summary>Whether every type of the signature can be a type argument, and each parameter's has a name.</summary>
    public static bool CanWrite(FileContext file, IMethodSymbol hook, SyntaxNode place)
    {
        var parameterTypes = hook.Parameters.Select(parameter => parameter.Type).ToArray();
        return parameterTypes.Append(hook.ReturnType).All(type => type.WhyNotHeld() is null)
            && !parameterTypes.Append(hook.ReturnType).Any(type => type.IsBarredFromGenerics())
            && parameterTypes.All(type => file.Types.TryWrite(type, place) is not null);
    }

    /// <summary>A lambda that makes the thunks.</summary>
    public string Write()
    {
        var bound = $"(object {target}, ref {Support}BoundCall {call}) => {{ {Snippets.Hidden(BoundBody())} }}";
        var frameless =
            $"(object {target}, ref byte {values}, ref int {offsets}) => {{ {Snippets.Hidden(FramelessBody())} }}";
        return $"{example} => new {Support}ThunkPair({bound}, {frameless})";
    }

    /// <summary>An argument of type <c>dynamic</c> would make the call dynamic.</summary>
    private static string TypeOf(IParameterSymbol parameter) =>
        parameter.Type is IDynamicTypeSymbol ? "object" : TypeWriter.Write(parameter.Type);

    private static string KeywordOf(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            _ => "",
        };

    /// <summary>The elements of a returned tuple. Their positions follow those of the parameters.</summary>
    private IEnumerable<(int Position, string Value)> ElementsOf(string result)
    {
        var elements = hook.ReturnType is INamedTypeSymbol { IsTupleType: true } tuple ? tuple.TupleElements : [];
        for (var i = 0; i < elements.Length; i++)
        {
            var cast = elements[i].Type is IDynamicTypeSymbol ? "(object)" : "";
            yield return (hook.Parameters.Length + i, $"{cast}{result}.Item{i + 1}");
        }
    }

    private string FramelessBody()
    {
        const string Frameless = Support + "FramelessCall";
        var variables = $"ref {values}, ref {offsets}";
        var arguments = hook.Parameters.Select(parameter =>
            $"{KeywordOf(parameter)}{Frameless}.At<{TypeOf(parameter)}>({variables}, {parameter.Ordinal})"
        );
        var invoke = $"{Function}({string.Join(", ", arguments)});";
        var result = file.NewName("Result");
        var stores = ElementsOf(result)
            .Select(element => $"{Frameless}.Store({variables}, {element.Position}, {element.Value}); ")
            .ToArray();
        return stores.Length == 0 ? invoke : $"var {result} = {invoke} {string.Concat(stores)}";
    }

    private string BoundBody()
    {
        var references = hook
            .Parameters.Where(parameter => parameter.RefKind != RefKind.None)
            .Select(parameter => (Parameter: parameter, Name: file.NewName("Ref")))
            .ToArray();
        var declarations = references.Select(each =>
            $"var {each.Name} = {call}.Refer<{TypeOf(each.Parameter)}>({each.Parameter.Ordinal}); "
        );
        var arguments = hook.Parameters.Select(parameter =>
            references.FirstOrDefault(each => each.Parameter.Is(parameter)).Name is { } reference
                ? $"{KeywordOf(parameter)}{reference}.Value"
                : $"{call}.Read<{TypeOf(parameter)}>({parameter.Ordinal})"
        );
        var outputs = references.Where(each => each.Parameter.RefKind is RefKind.Ref or RefKind.Out).ToArray();
        var body = InvokeAndReturn(arguments, outputs);
        if (outputs.Length > 0)
        {
            // The filter stores the changes before the caller's own filters run, which is before any 'finally'.
            var commits = outputs.Select(each => $"{call}.Commit(ref {each.Name})").ToArray();
            var filter = Snippets.Observe(file.NewName("Error"), $"{string.Join(" && ", commits)} && false");
            body = $"try {{ {body} }} {filter} finally {{ {string.Join("; ", commits)}; }}";
        }

        return string.Concat(declarations) + body;
    }

    private string InvokeAndReturn(IEnumerable<string> arguments, (IParameterSymbol Parameter, string Name)[] outputs)
    {
        var result = file.NewName("Result");
        var resultType = hook.ReturnType is IDynamicTypeSymbol ? "object" : "var";
        var invoke = $"{Function}({string.Join(", ", arguments)});";
        List<string> statements = [hook.ReturnsVoid ? invoke : $"{resultType} {result} = {invoke}"];
        foreach (var (parameter, name) in outputs)
        {
            // A tuple's element replaces a parameter of the same name, so the parameters are stored first.
            if (parameter.RefKind == RefKind.Out)
            {
                statements.Add($"{call}.Assign(ref {name});");
            }
            else if (hook.ReturnType.IsTupleType)
            {
                statements.Add($"{call}.Commit(ref {name});");
            }
        }

        statements.AddRange(ElementsOf(result).Select(each => $"{call}.Write({each.Position}, {each.Value});"));
        statements.Add(hook.ReturnsVoid ? "return null;" : $"return {call}.Result({result});");
        return string.Join(" ", statements);
    }
}
