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

    private static bool MayBeNext(IParameterSymbol parameter) =>
        parameter.Type
            is INamedTypeSymbol { Name: "Action", Arity: 0 }
                or INamedTypeSymbol { Name: "Func", TypeArguments: [{ Name: "Task" }] };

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
        var done = file.NewName("Done");
        var result = file.NewName("Result");
        var arguments = hook.Parameters.Select(parameter => ArgumentFor(parameter, done)).ToArray();
        var invoke = $"{Function}({string.Join(", ", arguments.Select(argument => argument.Value))});";
        if (!hook.ReturnsVoid)
        {
            invoke = $"{(hook.ReturnType is IDynamicTypeSymbol ? "object" : "var")} {result} = {invoke}";
        }

        var finish =
            string.Concat(arguments.Select(argument => argument.OnReturn))
            + string.Concat(ElementsOf(result).Select(each => $"{call}.Write({each.Position}, {each.Value});"))
            + $" return {(hook.ReturnsVoid ? "null" : $"{call}.Result({result})")};";
        var before = string.Concat(arguments.Select(argument => argument.Before));
        var always = string.Concat(arguments.Select(argument => argument.Always));
        return always.Length == 0
            ? invoke + finish
            : $"{before} var {done} = false; try {{ {invoke} {done} = true; {finish} }} finally {{ {always} }}";
    }

    private Argument ArgumentFor(IParameterSymbol parameter, string done)
    {
        var position = parameter.Ordinal;
        var read = $"{call}.Read<{TypeOf(parameter)}>({position})";
        if (parameter.RefKind is not (RefKind.Ref or RefKind.Out))
        {
            return new Argument(read);
        }

        var first = file.NewName("First");
        var current = file.NewName("Current");
        var copy = $"var {first} = {read}; var {current} = {first};";
        var update = $"{call}.Update({position}, {first}, {current});";
        if (parameter.RefKind == RefKind.Out)
        {
            return new Argument(
                $"out {current}",
                copy,
                $"{call}.Write({position}, {current});",
                $"if (!{done}) {update}"
            );
        }

        if (hook.Parameters.Any(MayBeNext))
        {
            var lend = $"var {current} = {call}.Lend<{TypeOf(parameter)}>({position});";
            return new Argument($"ref {current}.Value", lend, Always: $"{current}.Store();");
        }

        return new Argument($"ref {current}", copy, Always: update);
    }

    /// <summary>An argument, with the statements that go before and after the call for it.</summary>
    private sealed record Argument(string Value, string Before = "", string OnReturn = "", string Always = "");
}
