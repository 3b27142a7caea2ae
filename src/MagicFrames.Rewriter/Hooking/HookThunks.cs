using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Hooking;

/// <summary>
/// Gives each hook typed <i>thunks</i>: small functions that invoke it with arguments from a frame. Running the hook
/// then needs neither reflection nor code generation.
/// </summary>
internal static class HookThunks
{
    private const string With = Snippets.Support + "Thunks.With";

    /// <summary>For a lambda or method that is passed to <c>Hooks.On</c> or <c>Hooks.Around</c>.</summary>
    public static void Write(FileContext file, InvocationExpressionSyntax registration, IMethodSymbol callee)
    {
        var argument = new CallSyntax(registration).ArgumentFor(callee.Parameters[1])?.Expression;
        if (argument is null || KnownCall.FunctionOf(argument, file.Model) is not { } hook)
        {
            return;
        }

        if (ThunkWriter.CanWrite(file, hook, argument))
        {
            file.Edits.Wrap(argument.Span, Layer.Argument, $"{With}(", $", {new ThunkWriter(file, hook).Write()})");
        }
    }

    /// <summary>For the methods of a type that have <c>[Hook]</c>.</summary>
    public static void WriteForHookMethods(FileContext file, TypeDeclarationSyntax syntax)
    {
        var hooks = syntax
            .Members.OfType<MethodDeclarationSyntax>()
            .Where(method => method.AttributeLists.ToString().Contains("Hook"))
            .Select(method => file.Model.GetDeclaredSymbol(method))
            .OfType<IMethodSymbol>()
            .Where(method => method.FindAttribute("HookAttribute") is not null)
            .ToArray();
        if (hooks.Length == 0)
        {
            return;
        }

        // Hooks.Add finds the methods by reflection, so trimming must keep them.
        var type = TypeWriter.WriteUnbound(hooks[0].ContainingType);
        file.Edits.Wrap(syntax.Span, Layer.Attribute, $"[{Snippets.Support}KeepHooks(typeof({type}))] ");
        foreach (var hook in hooks)
        {
            var place = hook.DeclaringSyntaxReferences[0].GetSyntax(file.Cancellation);
            if (HasNaturalDelegateType(file, hook, place) && ThunkWriter.CanWrite(file, hook, place))
            {
                file.Statics.AddMember(syntax, DelegateMaker(file, hook));
            }
        }
    }

    /// <summary>Whether the method's name alone, in an instance member of its class, converts to a delegate.</summary>
    private static bool HasNaturalDelegateType(FileContext file, IMethodSymbol hook, SyntaxNode place) =>
        ((CSharpCompilation)file.Model.Compilation).LanguageVersion >= LanguageVersion.CSharp10
        && hook is { IsGenericMethod: false, CanBeReferencedByName: true, IsPartialDefinition: false }
        && hook.ContainingType is { TypeKind: TypeKind.Class, IsStatic: false }
        && file.Model.LookupSymbols(place.SpanStart, hook.ContainingType, hook.Name).Length == 1
        && !hook.IsObsoleteAsError()
        && !hook.IsConditional;

    /// <summary>
    /// A method that gives the hook as a delegate with thunks. <c>Hooks.Add</c> finds it by its name.
    /// </summary>
    private static string DelegateMaker(FileContext file, IMethodSymbol hook)
    {
        var thunks = Emitter.WithoutMarks(new ThunkWriter(file, hook).Write());
        return $"{Snippets.CompilerGenerated} "
            + $"private global::System.Delegate __mfHook_{hook.Name}() => "
            + $"{With}({Snippets.Identifier(hook.Name)}, {thunks});";
    }
}
