using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>Where a frame begins: in an added argument, unless an expression is given.</summary>
/// <param name="Moment">When its values are taken.</param>
/// <param name="Beside">The expression that it begins just after or before, as the moment says.</param>
/// <param name="IsEarly">Whether some of the call's operands are evaluated later.</param>
internal sealed record Beginning(Moment Moment, ExpressionSyntax? Beside = null, bool IsEarly = false);

/// <summary>The calls and property reads of <c>[Inspectable]</c> code, which share a frame though they have no parameter for one.</summary>
internal static class SharedCalls
{
    public static bool MayRunCode(SyntaxNode node) =>
        node switch
        {
            InvocationExpressionSyntax
            or BaseObjectCreationExpressionSyntax
            or ElementAccessExpressionSyntax
            or ElementBindingExpressionSyntax => true,
            MemberAccessExpressionSyntax or MemberBindingExpressionSyntax => !IsCalleeName(node),
            IdentifierNameSyntax name => !IsCalleeName(name)
                && !SyntaxFacts.IsInTypeOnlyContext(name)
                && (name.Parent as MemberAccessExpressionSyntax)?.Name != name
                && name.Parent is not (MemberBindingExpressionSyntax or BaseExpressionColonSyntax or NameEqualsSyntax),
            _ => false,
        };

    /// <summary>A shared frame must come off the stack when its call throws, and that takes a statement to guard.</summary>
    public static bool CanShare(FileContext file, CallSyntax call, ISymbol callee, Function function)
    {
        if (
            call.Node is not ExpressionSyntax expression
            || !function.HasStatements
            || !function.Body.Contains(expression)
            || expression is ImplicitElementAccessSyntax
            || expression
                .Ancestors()
                .TakeWhile(node => node is not (StatementSyntax or AnonymousFunctionExpressionSyntax))
                .Any(IsNotEvaluated)
        )
        {
            return false;
        }

        var type = file.Model.GetTypeInfo(expression).Type;
        return type?.SpecialType
                is not (
                    SpecialType.System_TypedReference
                    or SpecialType.System_ArgIterator
                    or SpecialType.System_RuntimeArgumentHandle
                )
            && callee switch
            {
                // The stack itself is asked from inside a call, and must not find the asking on top.
                IPropertySymbol property => (expression.Writer() is null || IsReadAndWritten(expression))
                    && !RunsNoCode(property)
                    && !property.ContainingType.IsLibraryType("Frame"),
                IMethodSymbol { MethodKind: MethodKind.Constructor } => expression
                    is not ImplicitObjectCreationExpressionSyntax
                    || file.Types.TryWrite(type, expression) is not null
                        && type is not INamedTypeSymbol { IsTupleType: true },
                _ => expression is InvocationExpressionSyntax && !callee.ContainingType.IsLibraryType("Frame"),
            };
    }

    /// <summary>
    /// The frame should begin when the operands are evaluated, so it goes after the last one that can run code. Where that
    /// one cannot be wrapped, it begins before the whole expression, and the calls inside stand in for it while they run.
    /// </summary>
    public static Beginning BeginningOf(FileContext file, CallSyntax call)
    {
        var expression = (ExpressionSyntax)call.Node;
        if (expression is not InvocationExpressionSyntax && expression.Writer() is { } writer)
        {
            return new Beginning(Moment.Before(writer), writer, IsEarly: true);
        }

        var target = (expression as InvocationExpressionSyntax)?.Expression;
        var operands = call
            .Arguments.Select(argument => argument.Expression)
            .Prepend(call.Receiver ?? (target is MemberBindingExpressionSyntax ? null : target));
        if (
            operands.LastOrDefault(operand => operand is not null && !IsInert(file, operand)) is { } last
            && CanWrap(file, last)
        )
        {
            return new Beginning(Moment.After(last), last);
        }

        // Just after a '?.' is the place, unless what it tests may be a struct variable, which passing through would copy.
        var chain = expression.IsInsideChain()
            ? expression
                .Ancestors()
                .OfType<ConditionalAccessExpressionSyntax>()
                .First(outer => outer.WhenNotNull.Contains(expression))
            : null;
        var tested = chain is null ? null : file.Model.GetTypeInfo(chain.Expression).Type;
        return
            tested is { IsReferenceType: true } or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T }
            && !tested.IsBarredFromGenerics()
            ? new Beginning(Moment.Before(expression), expression, IsEarly: true)
            : new Beginning(Moment.Before(expression.ChainRoot()), expression.ChainRoot(), IsEarly: true);
    }

    /// <summary>As in <c>a.P += 1</c>, <c>a.P++</c> or <c>a.P ??= b</c>.</summary>
    private static bool IsReadAndWritten(ExpressionSyntax property) =>
        property.Writer() is { } writer
        && !writer.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && !writer.IsInsideChain();

    private static bool IsCalleeName(SyntaxNode node) => node.Parent is InvocationExpressionSyntax;

    private static bool IsNotEvaluated(SyntaxNode node) =>
        node
            is PatternSyntax
                or CaseSwitchLabelSyntax
                or InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    private static bool RunsNoCode(IPropertySymbol property) =>
        property.ContainingType
            is { IsAnonymousType: true }
                or { SpecialType: SpecialType.System_String or SpecialType.System_Array }
        || property.ContainingType.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
        || property.ContainingType.IsNamed("System", "Span")
        || property.ContainingType.IsNamed("System", "ReadOnlySpan")
        || (property is { IsVirtual: false, IsOverride: false } && property.IsAutoProperty());

    private static bool IsInert(FileContext file, ExpressionSyntax operand) =>
        operand.WithoutParentheses() switch
        {
            AnonymousFunctionExpressionSyntax
            or LiteralExpressionSyntax
            or DeclarationExpressionSyntax
            or InstanceExpressionSyntax
            or TypeOfExpressionSyntax
            or DefaultExpressionSyntax => true,
            MemberAccessExpressionSyntax access => IsInertName(file, access) && IsInert(file, access.Expression),
            (TypeSyntax or MemberBindingExpressionSyntax) and var name => IsInertName(file, name),
            var other => file.Model.GetConstantValue(other).HasValue,
        };

    private static bool IsInertName(FileContext file, ExpressionSyntax name) =>
        file.Model.GetSymbolInfo(name).Symbol is not IPropertySymbol property || RunsNoCode(property);

    /// <summary>Whether passing it through a generic method keeps its meaning: it has a type of its own, and is no variable.</summary>
    private static bool CanWrap(FileContext file, ExpressionSyntax operand)
    {
        var plain = operand.WithoutParentheses();
        var type = file.Model.GetTypeInfo(plain).Type;
        var isValue = plain switch
        {
            BinaryExpressionSyntax => !file.Model.GetConversion(plain).IsInterpolatedStringHandler,
            ObjectCreationExpressionSyntax
            or AwaitExpressionSyntax
            or AssignmentExpressionSyntax
            or ConditionalAccessExpressionSyntax
            or PostfixUnaryExpressionSyntax
            or CastExpressionSyntax
            or ArrayCreationExpressionSyntax
            or AnonymousObjectCreationExpressionSyntax => true,
            InvocationExpressionSyntax
            or ElementAccessExpressionSyntax
            or ElementBindingExpressionSyntax
            or MemberAccessExpressionSyntax
            or MemberBindingExpressionSyntax
            or IdentifierNameSyntax => file.Model.GetSymbolInfo(plain).Symbol switch
            {
                IMethodSymbol method => plain is InvocationExpressionSyntax && method.RefKind == RefKind.None,
                IPropertySymbol property => property.RefKind == RefKind.None,
                _ => type?.IsReferenceType == true,
            },
            _ => false,
        };
        return isValue
            && type
                is {
                    TypeKind: not (TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error),
                    IsRefLikeType: false
                }
            && !type.IsBarredFromGenerics()
            && (operand.Parent as ArgumentSyntax)?.RefKindKeyword.Span.Length is null or 0;
    }
}
