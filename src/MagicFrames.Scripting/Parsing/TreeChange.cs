namespace MagicFrames.Scripting.Parsing;

/// <summary>A change to one node of generated code. It is given that node with the changes inside it made.</summary>
internal readonly record struct TreeChange(SyntaxNode Node, Func<SyntaxNode, SyntaxNode> Apply)
{
    public static TreeChange Of<TNode>(TNode node, Func<TNode, SyntaxNode> apply)
        where TNode : SyntaxNode => new(node, current => apply((TNode)current));

    /// <summary>Changes to one node are made in their order, and only the last may change the node's kind.</summary>
    public static CSharpCompilation ApplyAll(IEnumerable<TreeChange> changes, CSharpCompilation compilation)
    {
        var tree = compilation.SyntaxTrees[0];
        var byNode = changes.ToLookup(change => change.Node, change => change.Apply);
        var root = tree.GetRoot()
            .ReplaceNodes(byNode.Select(group => group.Key), (original, current) =>
                byNode[original].Aggregate(current, (node, apply) => apply(node))
            );
        return compilation.ReplaceSyntaxTree(tree, tree.WithRootAndOptions(root, tree.Options));
    }
}
