using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// Each assembly has anonymous types of its own. So that <c>list.Add(new { Name = "x" })</c> works, a creation with
/// the members of a variable's anonymous type makes that type instead.
/// </summary>
internal sealed class AnonymousTypes(CompileRequest request)
{
    private readonly Type[] known =
    [
        .. request
            .Scope.Variables.Select(variable => variable.Type)
            .Concat(request.History?.VariableTypes ?? [])
            .Where(request.Types.CanWrite)
            .SelectMany(TypeParts.Of)
            .Where(TypeText.IsAnonymous)
            .Distinct(),
    ];

    private readonly HashSet<int> used = [];

    /// <summary>The methods that the edits call, which infer the members' types as the creation would have.</summary>
    public IEnumerable<string> Factories => used.Select(Factory);

    public List<TextChange> Redirect(ParsedCode code)
    {
        var edits = new List<TextChange>();
        foreach (var creation in code.Root.DescendantNodes().OfType<AnonymousObjectCreationExpressionSyntax>())
        {
            var names = creation.Initializers.Select(NameOf);
            var index = Array.FindIndex(known, type => MemberNames(type).SequenceEqual(names));
            if (index >= 0)
            {
                used.Add(index);
                edits.AddRange(AsFactoryCall(creation, index));
            }
        }

        return edits;
    }

    private static string NameOf(AnonymousObjectMemberDeclaratorSyntax member) =>
        (member.NameEquals?.Name.Identifier ?? member.Expression.GetLastToken()).ValueText;

    private static IEnumerable<string?> MemberNames(Type type) =>
        type.GetConstructors()[0].GetParameters().Select(parameter => parameter.Name);

    /// <summary>Turns <c>new { A = 1, b }</c> into <c>__New0(1, b)</c>.</summary>
    private static IEnumerable<TextChange> AsFactoryCall(AnonymousObjectCreationExpressionSyntax creation, int index)
    {
        var opening = TextSpan.FromBounds(creation.SpanStart, creation.OpenBraceToken.Span.End);
        yield return new TextChange(opening, $"__New{index}(");

        var members = creation.Initializers;
        foreach (var label in members.Select(member => member.NameEquals).OfType<NameEqualsSyntax>())
        {
            yield return new TextChange(label.Span, "");
        }

        // A comma may follow the last member, but not the last argument.
        var endOfMembers = members.Count == 0 ? creation.CloseBraceToken.SpanStart : members[^1].Span.End;
        yield return new TextChange(TextSpan.FromBounds(endOfMembers, creation.Span.End), ")");
    }

    private string Factory(int index)
    {
        var type = known[index];
        var count = type.GetGenericArguments().Length;
        var name = request.Types.Qualify(type.Assembly, type.Namespace, type.Name);
        var typeParameters = count == 0 ? "" : $"<{ForEachMember(i => $"T{i}")}>";
        return $"""
            static {name}{typeParameters} __New{index}{typeParameters}({ForEachMember(i => $"T{i} v{i}")}) =>
                new({ForEachMember(i => $"v{i}")});
            """;

        string ForEachMember(Func<int, string> part) => string.Join(", ", Enumerable.Range(0, count).Select(part));
    }
}
