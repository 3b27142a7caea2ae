using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Hooking;

/// <summary>Gives a lambda or method passed to <c>Hooks.On</c> a typed thunk, so that running it needs no run-time code generation.</summary>
internal static class HookThunks
{
    public static void Write(FileContext file, InvocationExpressionSyntax registration, IMethodSymbol callee)
    {
        if (
            new CallSyntax(registration).ArgumentFor(callee.Parameters[1])?.Expression is { } argument
            && KnownCall.FunctionOf(argument, file.Model) is { } hook
            && MakeThunks(file, hook, argument) is { } thunks
        )
        {
            file.Edits.Wrap(argument.Span, Layer.Argument, $"{Snippets.Support}Thunks.With(", $", {thunks})");
        }
    }

    /// <summary>
    /// <c>Hooks.Add</c> finds a type's hooks by reflection, so trimming must keep them. It finds a hook's thunks through a
    /// method named after it, which only one that is not overloaded can have.
    /// </summary>
    public static void WriteForMarkedMethods(FileContext file, TypeDeclarationSyntax syntax)
    {
        var hooks = syntax
            .Members.OfType<MethodDeclarationSyntax>()
            .Where(method => method.AttributeLists.ToString().Contains("Hook"))
            .Select(method => file.Model.GetDeclaredSymbol(method))
            .OfType<IMethodSymbol>()
            .Where(method => method.FindAttribute("HookAttribute") is not null)
            .ToArray();
        if (hooks.Length > 0)
        {
            file.Edits.Wrap(
                syntax.Span,
                Layer.Attribute,
                $"[{Snippets.Support}KeepHooks(typeof({TypeWriter.WriteUnbound(hooks[0].ContainingType)}))] "
            );
        }

        // Before C# 10 a method has no delegate type of its own.
        var hasNaturalTypes = ((CSharpCompilation)file.Model.Compilation).LanguageVersion >= LanguageVersion.CSharp10;
        foreach (
            var hook in hooks.Where(hook =>
                hasNaturalTypes
                && hook
                    is {
                        IsGenericMethod: false,
                        CanBeReferencedByName: true,
                        IsPartialDefinition: false,
                        ContainingType: { TypeKind: TypeKind.Class, IsStatic: false }
                    }
            )
        )
        {
            var place = hook.DeclaringSyntaxReferences[0].GetSyntax(file.Cancellation);
            if (
                file.Model.LookupSymbols(place.SpanStart, hook.ContainingType, hook.Name).Length == 1
                && !hook.IsObsoleteAsError()
                && !hook.IsConditional
                && MakeThunks(file, hook, place) is { } thunks
            )
            {
                var maker =
                    $"private global::System.Delegate __mfHook_{hook.Name}() => {Snippets.Support}Thunks.With({Snippets.Identifier(hook.Name)}, {Emitter.WithoutMarks(thunks)});";
                file.Statics.AddMember(syntax, $"[global::System.Runtime.CompilerServices.CompilerGenerated] {maker}");
            }
        }
    }

    /// <summary>A lambda that makes the thunks; null for a signature that they cannot have.</summary>
    private static string? MakeThunks(FileContext file, IMethodSymbol hook, SyntaxNode place)
    {
        if (
            hook.Parameters.Select(parameter => parameter.Type)
                .Append(hook.ReturnType)
                .Any(type => type.WhyNotHeld() is not null || type.IsBarredFromGenerics())
            || hook.Parameters.Any(parameter => file.Types.TryWrite(parameter.Type, place) is null)
        )
        {
            return null;
        }

        var (example, target, call, values, offsets) = (
            file.NewName("Example"),
            file.NewName("Target"),
            file.NewName("Call"),
            file.NewName("Values"),
            file.NewName("Offsets")
        );
        var function = $"{Snippets.Support}Thunks.As({target}, {example})";
        return $"{example} => new {Snippets.Support}ThunkPair((object {target}, ref {Snippets.Support}BoundCall {call}) => {{ {Snippets.Hidden(Bound(file, hook, function, call))} }}, "
            + $"(object {target}, ref byte {values}, ref int {offsets}) => {{ {Snippets.Hidden(Frameless(file, hook, function, $"ref {values}, ref {offsets}"))} }})";
    }

    private static bool MayBeNext(IParameterSymbol parameter) =>
        parameter.Type
            is INamedTypeSymbol { Name: "Action", Arity: 0 }
                or INamedTypeSymbol { Name: "Func", TypeArguments: [{ Name: "Task" }] };

    private static string TypeOf(IParameterSymbol parameter) =>
        parameter.Type is IDynamicTypeSymbol ? "object" : TypeWriter.Write(parameter.Type);

    /// <summary>This and <see cref="Bound"/> are what the run time's <c>CompiledThunks</c> builds, as source.</summary>
    private static string Frameless(FileContext file, IMethodSymbol hook, string function, string variables)
    {
        var arguments = hook.Parameters.Select(parameter =>
            $"{parameter.RefKind switch { RefKind.Ref => "ref ", RefKind.Out => "out ", _ => "" }}{Snippets.Support}FramelessCall.At<{TypeOf(parameter)}>({variables}, {parameter.Ordinal})"
        );
        var (invoke, result) = ($"{function}({string.Join(", ", arguments)});", file.NewName("Result"));
        return hook.ReturnType is not INamedTypeSymbol { IsTupleType: true } tuple
            ? invoke
            : $"var {result} = {invoke} "
                + string.Concat(
                    tuple.TupleElements.Select(
                        (element, i) =>
                            $"{Snippets.Support}FramelessCall.Store({variables}, {hook.Parameters.Length + i}, {Element(result, element, i)}); "
                    )
                );
    }

    private static string Element(string tuple, IFieldSymbol element, int index) =>
        $"{(element.Type is IDynamicTypeSymbol ? "(object)" : "")}{tuple}.Item{index + 1}";

    private static string Bound(FileContext file, IMethodSymbol hook, string function, string call)
    {
        var (done, result) = (file.NewName("Done"), file.NewName("Result"));
        List<string> before = [],
            arguments = [],
            onReturn = [],
            always = [];
        foreach (var parameter in hook.Parameters)
        {
            var port = parameter.Ordinal;
            var read = $"{call}.Read<{TypeOf(parameter)}>({port})";
            if (parameter.RefKind is not (RefKind.Ref or RefKind.Out))
            {
                arguments.Add(read);
                continue;
            }

            var (first, current) = (file.NewName("First"), file.NewName("Current"));
            var isOut = parameter.RefKind == RefKind.Out;
            if (!isOut && hook.Parameters.Any(MayBeNext))
            {
                before.Add($"var {current} = {call}.Lend<{TypeOf(parameter)}>({port});");
                arguments.Add($"ref {current}.Value");
                always.Add($"{current}.Store();");
                continue;
            }

            before.Add($"var {first} = {read}; var {current} = {first};");
            arguments.Add($"{(isOut ? "out" : "ref")} {current}");
            onReturn.Add(isOut ? $"{call}.Write({port}, {current});" : "");
            always.Add($"{(isOut ? $"if (!{done}) " : "")}{call}.Update({port}, {first}, {current});");
        }

        if (hook.ReturnType is INamedTypeSymbol { IsTupleType: true } tuple)
        {
            onReturn.AddRange(
                tuple.TupleElements.Select(
                    (element, i) => $"{call}.Write({hook.Parameters.Length + i}, {Element(result, element, i)});"
                )
            );
        }

        var invoke =
            $"{(hook.ReturnsVoid ? "" : $"{(hook.ReturnType is IDynamicTypeSymbol ? "object" : "var")} {result} = ")}{function}({string.Join(", ", arguments)});";
        var finish = $"{string.Concat(onReturn)} return {(hook.ReturnsVoid ? "null" : $"{call}.Result({result})")};";
        return always.Count == 0
            ? invoke + finish
            : $"{string.Concat(before)} var {done} = false; try {{ {invoke} {done} = true; {finish} }} finally {{ {string.Concat(always)} }}";
    }
}
