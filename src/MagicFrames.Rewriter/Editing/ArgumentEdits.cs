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
            return;
        }

        // A constructor with no initializer calls its base all the same.
        if (call.Node is ConstructorDeclarationSyntax constructor)
        {
            edits.Wrap(constructor.ParameterList.Span, Layer.Argument, "", $" : base({text})");
            return;
        }

        // What is left has no parentheses yet, as in 'new Thing { Size = 1 }'.
        var type = call.Node is ObjectCreationExpressionSyntax creation ? creation.Type : call.Node;
        edits.Wrap(type.Span, Layer.Argument, "", $"({text})");
    }
}
