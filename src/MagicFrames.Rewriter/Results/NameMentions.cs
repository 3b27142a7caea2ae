namespace MagicFrames.Rewriter.Results;

/// <summary>Finds where code uses a name as it would use a variable, whatever the name binds to.</summary>
internal static class NameMentions
{
    public static IEnumerable<IdentifierNameSyntax> Of(string name, IEnumerable<SyntaxNode> nodes) =>
        nodes.OfType<IdentifierNameSyntax>().Where(each => each.Identifier.ValueText == name && StandsAlone(each));

    /// <summary>False for the name of another object's member, of an argument, or of a tuple's element.</summary>
    private static bool StandsAlone(IdentifierNameSyntax mention) =>
        mention.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name != mention,
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } member => member.Left != mention,
            NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax or QualifiedNameSyntax => false,
            _ => true,
        };
}
