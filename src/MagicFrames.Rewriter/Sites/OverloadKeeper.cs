using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Editing;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Naming an argument that was omitted makes an overload that requires it applicable, and the call could then go there.
/// Where such a rival exists, the user's arguments are cast to the types of the overload that they had chosen.
/// </summary>
internal static class OverloadKeeper
{
    /// <summary>False, with an error reported, when the choice cannot be kept.</summary>
    public static bool Keep(FileContext file, CallSyntax call, ISymbol callee, IParameterSymbol[] omitted)
    {
        if (call.ArgumentList is null || !HasRival(file, call, callee, omitted))
        {
            return true;
        }

        if (StillChooses(file, call, callee, omitted, call.Arguments))
        {
            return true;
        }

        var types = call.Arguments.Select(argument => TypeToCastTo(file, call, callee, argument)).ToArray();
        if (!StillChooses(file, call, callee, omitted, call.Arguments.Zip(types, Cast)))
        {
            var reason =
                $"passing '{omitted[0].Name}' would choose another overload. Rename that parameter in one of them";
            file.Report(Rules.UnsupportedCall, call.Span, null, call.NameToken.ValueText, reason);
            return false;
        }

        for (var i = 0; i < types.Length; i++)
        {
            if (types[i] is { } type)
            {
                file.Edits.Wrap(call.Arguments[i].Expression.Span, Layer.Label, $"({type})(", ")");
            }
        }

        return true;
    }

    /// <summary>Whether some overload requires a parameter with the name of one that is about to be passed.</summary>
    private static bool HasRival(FileContext file, CallSyntax call, ISymbol callee, IParameterSymbol[] omitted)
    {
        var name = (call.Node as InvocationExpressionSyntax)?.Expression ?? call.Node;
        var overloads = file.Model.GetMemberGroup(name);
        if (callee is IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            overloads = overloads.AddRange(callee.ContainingType.GetMembers(callee.Name));
        }

        return overloads
            .SelectMany(overload => overload.ParametersOf())
            .Any(parameter => !parameter.IsOptional && omitted.Any(each => each.Name == parameter.Name));
    }

    /// <summary>Null for an argument that cannot be cast: one passed by reference, or to <c>params</c>.</summary>
    private static string? TypeToCastTo(FileContext file, CallSyntax call, ISymbol callee, ArgumentSyntax argument)
    {
        if (argument.RefKindKeyword.Span.Length > 0)
        {
            return null;
        }

        var parameter = callee
            .ParametersOf()
            .FirstOrDefault(each => !each.IsParams && call.ArgumentFor(each) == argument);
        return file.Types.TryWrite(parameter?.Type, argument);
    }

    private static ArgumentSyntax Cast(ArgumentSyntax argument, string? type) =>
        type is null
            ? argument
            : argument.WithExpression(SyntaxFactory.ParseExpression($"({type})({Snippets.Copy(argument.Expression)})"));

    /// <summary>
    /// Whether the call goes to the same callee with these arguments, and with the omitted ones named.
    /// </summary>
    private static bool StillChooses(
        FileContext file,
        CallSyntax call,
        ISymbol callee,
        IParameterSymbol[] omitted,
        IEnumerable<ArgumentSyntax> arguments
    )
    {
        var allArguments = SyntaxFactory.SeparatedList(arguments.Concat(omitted.Select(NamedDefault)));
        var root = (call.Node as ExpressionSyntax)?.ChainRoot() ?? call.Node;
        var changed = root.ReplaceNode(call.ArgumentList!, call.ArgumentList!.WithArguments(allArguments));
        var chosen = SpeculativeCallee(file, call, root, changed);
        return chosen is not null && chosen.OriginalDefinition.Is(callee.OriginalDefinition);
    }

    private static ArgumentSyntax NamedDefault(IParameterSymbol parameter) =>
        SyntaxFactory.Argument(
            SyntaxFactory.NameColon(Snippets.Identifier(parameter.Name)),
            default,
            SyntaxFactory.ParseExpression($"default({TypeWriter.Write(parameter.Type)})")
        );

    /// <summary>
    /// What the call would go to if <paramref name="changed"/> stood in place of <paramref name="root"/>.
    /// </summary>
    private static ISymbol? SpeculativeCallee(FileContext file, CallSyntax call, SyntaxNode root, SyntaxNode changed)
    {
        var position = root.SpanStart;
        switch (changed)
        {
            case ConstructorInitializerSyntax initializer:
                return file.Model.GetSpeculativeSymbolInfo(position, initializer).Symbol;
            case PrimaryConstructorBaseTypeSyntax baseType:
                return file.Model.GetSpeculativeSymbolInfo(position, baseType).Symbol;
            case ImplicitObjectCreationExpressionSyntax creation:
                var type = TypeWriter.Write(file.Model.GetTypeInfo(root).Type!);
                changed = SyntaxFactory.ParseExpression($"new {type}{Snippets.Copy(creation.ArgumentList)}");
                break;
            case ConditionalAccessExpressionSyntax:
                changed = WithoutQuestions(changed, lengthAfterCall: root.Span.End - call.Node.Span.End);
                break;
        }

        return file.Model.GetSpeculativeSymbolInfo(position, changed, SpeculativeBindingOption.BindAsExpression).Symbol;
    }

    /// <summary>
    /// A <c>?.</c> chain up to its call, with <c>.</c> for each <c>?.</c>. That binds to the same members.
    /// </summary>
    private static ExpressionSyntax WithoutQuestions(SyntaxNode chain, int lengthAfterCall)
    {
        var upToCall = TextSpan.FromBounds(chain.SpanStart, chain.Span.End - lengthAfterCall);
        var tokens = chain
            .DescendantTokens(upToCall)
            .Where(token => upToCall.Contains(token.Span) && token.Parent is not ConditionalAccessExpressionSyntax);
        return SyntaxFactory.ParseExpression(string.Join(" ", tokens.Select(token => token.Text)));
    }
}
