using MagicFrames.Basics;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Puts the compiler's errors in terms of the user's text and the caller's frame.</summary>
internal static class Explanations
{
    private const string UnknownName = "CS0103";
    private const string MissingReturn = "CS0161";
    private const string NotAVariable = "CS1612";
    private const string AwaitInFunction = "CS4032";
    private const string AwaitInVoidFunction = "CS4033";

    public static CodeError Explain(Diagnostic diagnostic, CompileRequest request, SourceWriter source)
    {
        // An error in the generated parts is about how the text ends.
        var origin = source.Text.Origin(diagnostic.Location.SourceSpan.Start);
        var (code, position) = origin ?? (request.Code, request.Code.Text.TrimEnd().Length);
        var name = code.Root.FindToken(position).ValueText;
        var scope = request.Scope;
        var error = CodeError.Of(diagnostic, code, position);
        var message = diagnostic.Id switch
        {
            UnknownName => $"{error.Message}.{AdviceOnUnknown(name, request)}",
            NotAVariable when scope.Find(name) is { IsWritable: false, Slot: { } slot } => scope.Shape.WhyReadOnly(
                slot
            ),
            MissingReturn when origin is null =>
                $"The code must end with an expression of type {TypeNames.Of(request.Result)}, "
                    + "with no semicolon after it.",
            AwaitInFunction or AwaitInVoidFunction when !request.IsAsync && code.Awaits =>
                "'await' needs Code.EvalAsync in place of Code.Eval.",
            _ => error.Message,
        };
        return error with { Message = message };
    }

    private static string AdviceOnUnknown(string name, CompileRequest request)
    {
        var scope = request.Scope;
        if (scope.Members.HasLocalFunction(name))
        {
            return " A local function is not part of a frame: make it a method, or put it in a delegate variable.";
        }

        var known = scope.Shape.AllNames.Concat(scope.Members.Names).Concat(request.History?.Names ?? []);
        return Spelling.Suggestion(name, known);
    }
}
