using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// Each assembly has anonymous types of its own. So that <c>list.Add(new { Name = "x" })</c> works, a creation with the
/// members of a variable's anonymous type makes that type instead.
/// </summary>
internal sealed class AnonymousTypes(CompileRequest request)
{
    private readonly Type[] known =
    [
        .. request
            .Scope.Variables.Select(variable => variable.Type)
            .Concat(request.History?.VariableTypes ?? [])
            .Where(request.Types.CanWrite)
            .SelectMany(TypeText.Parts)
            .Where(TypeText.IsAnonymous)
            .Distinct(),
    ];

    private readonly HashSet<int> used = [];

    /// <summary>The methods that the edits call, which infer the members' types as the creation would have.</summary>
    public IEnumerable<string> Factories =>
        used.Select(index =>
        {
            var type = known[index];
            var places = Enumerable.Range(0, type.GetGenericArguments().Length).ToArray();
            var arguments = places.Length == 0 ? "" : $"<{string.Join(", ", places.Select(i => $"T{i}"))}>";
            return $"static {request.Types.Qualify(type.Assembly, type.Namespace, type.Name)}{arguments} __New{index}{arguments}"
                + $"({string.Join(", ", places.Select(i => $"T{i} v{i}"))}) => new({string.Join(", ", places.Select(i => $"v{i}"))});";
        });

    public List<TextChange> Redirect(ParsedCode code)
    {
        var edits = new List<TextChange>();
        foreach (var creation in code.Root.DescendantNodes().OfType<AnonymousObjectCreationExpressionSyntax>())
        {
            var members = creation.Initializers;
            var names = members.Select(member =>
                (member.NameEquals?.Name.Identifier ?? member.Expression.GetLastToken()).ValueText
            );
            var index = Array.FindIndex(known, type =>
                type.GetConstructors()[0].GetParameters().Select(parameter => parameter.Name).SequenceEqual(names)
            );
            if (index >= 0)
            {
                used.Add(index);
                edits.Add(
                    new TextChange(
                        TextSpan.FromBounds(creation.SpanStart, creation.OpenBraceToken.Span.End),
                        $"__New{index}("
                    )
                );
                edits.AddRange(
                    members
                        .Where(member => member.NameEquals is not null)
                        .Select(member => new TextChange(member.NameEquals!.Span, ""))
                );
                edits.Add(
                    new TextChange(
                        TextSpan.FromBounds(
                            members.Count == 0 ? creation.CloseBraceToken.SpanStart : members[^1].Span.End,
                            creation.Span.End
                        ),
                        ")"
                    )
                );
            }
        }

        return edits;
    }
}
