using MagicFrames.Basics;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Puts the compiler's errors in terms of the user's text and the caller's frame.</summary>
internal static class Explanations
{
    public static CodeError Explain(Diagnostic diagnostic, CompileRequest request, SourceWriter source)
    {
        var (scope, origin) = (request.Scope, source.Text.Origin(diagnostic.Location.SourceSpan.Start));
        var (code, position) = origin ?? (request.Code, request.Code.Text.TrimEnd().Length);
        var name = code.Root.FindToken(position).ValueText;
        var error = CodeError.Of(diagnostic, code, position);
        return error with
        {
            Message = diagnostic.Id switch
            {
                "CS0103" when scope.Members.HasLocalFunction(name) =>
                    $"{error.Message}. A local function is not part of a frame: make it a method, or put it in a delegate variable.",
                "CS0103" =>
                    $"{error.Message}.{Spelling.Suggestion(name, scope.Shape.AllNames.Concat(scope.Members.Names).Concat(request.History?.Names ?? []))}",
                "CS1612" when scope.Find(name) is { IsWritable: false } variable => scope.Shape.WhyReadOnly(
                    variable.Slot!
                ),
                "CS0161" when origin is null =>
                    $"The code must end with an expression of type {TypeNames.Of(request.Result)}, with no semicolon after it.",
                "CS4032" or "CS4033" when !request.IsAsync && code.Awaits =>
                    "'await' needs Code.EvalAsync in place of Code.Eval.",
                _ => error.Message,
            },
        };
    }
}
