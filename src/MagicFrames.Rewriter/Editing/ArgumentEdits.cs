using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Editing;

internal static class ArgumentEdits
{
    /// <summary>Adds named arguments after the user's own, where they are evaluated last.</summary>
    public static void AddArguments(this CallSyntax call, EditList edits, IEnumerable<string> arguments)
    {
        var text = string.Join(", ", arguments);
        if (call.ArgumentList is { } list)
        {
            edits.AppendToList(list.Span.End - 1, text, isEmpty: list.Arguments.Count == 0);
        }
        else if (call.Node is ConstructorDeclarationSyntax constructor)
        {
            edits.Wrap(constructor.ParameterList.Span, Layer.Argument, "", $" : base({text})");
        }
        else
        {
            edits.Wrap(
                (call.Node as ObjectCreationExpressionSyntax)?.Type.Span ?? call.Node.Span,
                Layer.Argument,
                "",
                $"({text})"
            );
        }
    }
}
