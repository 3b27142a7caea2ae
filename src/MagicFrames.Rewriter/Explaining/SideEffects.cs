using MagicFrames.Rewriter.Language;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// What a piece of the project's code writes, itself or through the methods and properties that it uses. It goes by
/// names alone, since binding every callee would double the build's work.
/// </summary>
internal sealed class SideEffects
{
    /// <summary>Code that reaches further than this is taken to change anything.</summary>
    private const int MostBodiesRead = 12;

    private readonly ProjectMethods project;
    private readonly List<SyntaxNode> bodies;

    private SideEffects(SyntaxNode code, ProjectMethods project)
    {
        this.project = project;
        bodies = [code];
        for (var i = 0; i < bodies.Count; i++)
        {
            Read(bodies[i]);
        }
    }

    /// <summary>The variables, fields and properties that it is seen to write.</summary>
    public HashSet<string> Written { get; } = [];

    /// <summary>Whether it may change more than those, such as the items of a collection.</summary>
    public bool MayChangeAnything { get; private set; }

    public static SideEffects Of(SyntaxNode code, ProjectMethods project) =>
        project.Effects.GetOrAdd(code, each => new SideEffects(each, project));

    private static bool IsNoThrow(SyntaxNode node) => node is not (ThrowStatementSyntax or ThrowExpressionSyntax);

    /// <summary>A write through a reference counts where the reference is taken.</summary>
    private static bool IsWritten(ExpressionSyntax target) =>
        target.Parent is RefExpressionSyntax
        || target.Parent is ArgumentSyntax { RefKindKeyword.Span.IsEmpty: false }
        || target.Writer() is not null;

    private void Read(SyntaxNode body)
    {
        var nodes = body.DescendantNodesAndSelf(IsNoThrow).ToArray();
        var locals = nodes.OfType<VariableDeclaratorSyntax>().Select(local => local.Identifier.ValueText).ToArray();
        foreach (var node in nodes)
        {
            if (node is ExpressionSyntax target && IsWritten(target))
            {
                NoteWrite(target, locals);
            }

            NoteCodeRunBy(node);
        }
    }

    private void NoteWrite(ExpressionSyntax target, string[] locals)
    {
        if (target.LastName()?.Identifier.ValueText is not { } name)
        {
            // The parts of a tuple are met on their own.
            MayChangeAnything |= target is not (DeclarationExpressionSyntax or TupleExpressionSyntax);
        }
        else if (target is not IdentifierNameSyntax || !locals.Contains(name))
        {
            Written.Add(name);
            Follow("set_" + name);
        }
    }

    private void NoteCodeRunBy(SyntaxNode node)
    {
        switch (node)
        {
            case InvocationExpressionSyntax call:
                NoteCall(call.Expression);
                break;
            case SimpleNameSyntax name:
                // A method that is only named may be called as a delegate.
                Follow(name.Identifier.ValueText);
                Follow("get_" + name.Identifier.ValueText);
                break;
            case BracketedArgumentListSyntax:
                Follow("get_Item");
                break;
            case BaseObjectCreationExpressionSyntax or AwaitExpressionSyntax or UsingStatementSyntax:
            case LocalDeclarationStatementSyntax { UsingKeyword.Span.IsEmpty: false }:
            case CommonForEachStatementSyntax { AwaitKeyword.Span.IsEmpty: false }:
                MayChangeAnything = true;
                break;
            default:
                break;
        }
    }

    /// <summary>
    /// With a receiver, a call may be to another's method, such as a list's, whatever the project has.
    /// </summary>
    private void NoteCall(ExpressionSyntax callee)
    {
        var name = callee.LastName()?.Identifier.ValueText ?? "";
        var isUnderstood =
            callee is SimpleNameSyntax
                ? name == "nameof" || project.BodiesNamed(name).Length > 0
                : KnownMethods.OnlyReads(name);
        MayChangeAnything |= !isUnderstood;
    }

    private void Follow(string name)
    {
        foreach (var body in project.BodiesNamed(name))
        {
            if (bodies.Count == MostBodiesRead)
            {
                MayChangeAnything = true;
                return;
            }

            if (!bodies.Contains(body))
            {
                bodies.Add(body);
            }
        }
    }
}
