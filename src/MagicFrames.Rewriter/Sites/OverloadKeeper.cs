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
        if (call.ArgumentList is not { } list || Resolve(file, call, callee, omitted, list.Arguments))
        {
            return true;
        }

        var casts = list
            .Arguments.Select(argument =>
                argument.RefKindKeyword.Span.Length > 0
                    ? null
                    : file.Types.TryWrite(
                        callee
                            .ParametersOf()
                            .FirstOrDefault(parameter => !parameter.IsParams && call.ArgumentFor(parameter) == argument)
                            ?.Type,
                        argument
                    )
            )
            .ToArray();
        var cast = list.Arguments.Select(
            (argument, i) =>
                casts[i] is null
                    ? argument
                    : argument.WithExpression(
                        SyntaxFactory.ParseExpression($"({casts[i]})({Snippets.Copy(argument.Expression)})")
                    )
        );
        if (!Resolve(file, call, callee, omitted, cast))
        {
            file.Report(
                Rules.UnsupportedCall,
                call.Span,
                null,
                call.NameToken.ValueText,
                $"passing '{omitted[0].Name}' would choose another overload. Rename that parameter in one of them"
            );
            return false;
        }

        for (var i = 0; i < casts.Length; i++)
        {
            file.Edits.Wrap(
                list.Arguments[i].Expression.Span,
                Layer.Label,
                casts[i] is null ? "" : $"({casts[i]})(",
                casts[i] is null ? "" : ")"
            );
        }

        return true;
    }

    private static bool Resolve(
        FileContext file,
        CallSyntax call,
        ISymbol callee,
        IParameterSymbol[] omitted,
        IEnumerable<ArgumentSyntax> arguments
    )
    {
        var group = file
            .Model.GetMemberGroup((call.Node as InvocationExpressionSyntax)?.Expression ?? call.Node)
            .Concat(
                callee is IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Constructor }
                    ? callee.ContainingType.GetMembers(callee.Name)
                    : []
            );
        if (
            !group.Any(rival =>
                rival
                    .ParametersOf()
                    .Any(parameter => !parameter.IsOptional && omitted.Any(each => each.Name == parameter.Name))
            )
        )
        {
            return true;
        }

        var added = omitted.Select(parameter =>
            SyntaxFactory.Argument(
                SyntaxFactory.NameColon(Snippets.Identifier(parameter.Name)),
                default,
                SyntaxFactory.ParseExpression($"default({TypeWriter.Write(parameter.Type)})")
            )
        );
        var root = (call.Node as ExpressionSyntax)?.ChainRoot() ?? call.Node;
        var changed = root.ReplaceNode(
            call.ArgumentList!,
            call.ArgumentList!.WithArguments(SyntaxFactory.SeparatedList(arguments.Concat(added)))
        );
        return SpeculativeCallee(file, call, root, changed) is { } chosen
            && chosen.OriginalDefinition.Is(callee.OriginalDefinition);
    }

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
                changed = SyntaxFactory.ParseExpression(
                    $"new {TypeWriter.Write(file.Model.GetTypeInfo(root).Type!)}{Snippets.Copy(creation.ArgumentList)}"
                );
                break;
            case ConditionalAccessExpressionSyntax:
                // Without its question attributes, the chain up to the call binds to the same members.
                var upToCall = TextSpan.FromBounds(
                    changed.SpanStart,
                    changed.Span.End - (root.Span.End - call.Node.Span.End)
                );
                changed = SyntaxFactory.ParseExpression(
                    string.Join(
                        " ",
                        changed
                            .DescendantTokens(upToCall)
                            .Where(token =>
                                upToCall.Contains(token.Span) && token.Parent is not ConditionalAccessExpressionSyntax
                            )
                            .Select(token => token.Text)
                    )
                );
                break;
        }

        return file.Model.GetSpeculativeSymbolInfo(position, changed, SpeculativeBindingOption.BindAsExpression).Symbol;
    }
}
