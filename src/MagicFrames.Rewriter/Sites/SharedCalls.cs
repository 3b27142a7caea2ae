using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// The calls and property reads of <c>[Inspectable]</c> code. They put a frame on the live stack though they have no
/// parameter for one, so there is no argument in which it could begin.
/// </summary>
internal static class SharedCalls
{
    /// <summary>Whether a node may be a call or a property read, judged by its syntax alone.</summary>
    public static bool MayRunCode(SyntaxNode node) =>
        node switch
        {
            InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax => true,
            ElementAccessExpressionSyntax or ElementBindingExpressionSyntax => true,
            MemberAccessExpressionSyntax or MemberBindingExpressionSyntax => !IsCalleeName(node),
            IdentifierNameSyntax name => !IsCalleeName(name) && IsWholeExpression(name),
            _ => false,
        };

    public static bool CanShare(FileContext file, CallSyntax call, ISymbol callee, Function function)
    {
        if (call.Node is not ExpressionSyntax expression || !CanBeGuarded(expression, function))
        {
            return false;
        }

        var type = file.Model.GetTypeInfo(expression).Type;
        if (IsRestricted(type))
        {
            return false;
        }

        if (callee is IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            // Wrapping 'new()' takes the name of its type, and 'new (int, int)()' is not C#.
            return expression is not ImplicitObjectCreationExpressionSyntax
                || (file.Types.TryWrite(type, expression) is not null && !type!.IsTupleType);
        }

        // Code that asks for the stack must not find its own question on top.
        if (callee.ContainingType.IsLibraryType("Frame"))
        {
            return false;
        }

        return callee is IPropertySymbol property
            ? IsRead(expression) && !RunsNoCode(property)
            : expression is InvocationExpressionSyntax;
    }

    /// <summary>
    /// The frame should begin once the operands are evaluated, so it goes after the last one that can run code. Where
    /// that one cannot be wrapped, the frame begins before the whole expression.
    /// </summary>
    public static FrameStart StartOf(FileContext file, CallSyntax call)
    {
        var expression = (ExpressionSyntax)call.Node;
        if (expression is not InvocationExpressionSyntax && expression.Writer() is { } assignment)
        {
            return FrameStart.Before(assignment);
        }

        var last = OperandsOf(call).LastOrDefault(operand => !IsInert(file, operand));
        if (last is not null && CanWrap(file, last))
        {
            return new FrameStart(Moment.After(last), last);
        }

        return FrameStart.Before(CanBeginInsideChain(file, expression) ? expression : expression.ChainRoot());
    }

    private static bool IsCalleeName(SyntaxNode node) => node.Parent is InvocationExpressionSyntax;

    /// <summary>False for a name that is a type, a label, or the part after a dot.</summary>
    private static bool IsWholeExpression(IdentifierNameSyntax name) =>
        !SyntaxFacts.IsInTypeOnlyContext(name)
        && (name.Parent as MemberAccessExpressionSyntax)?.Name != name
        && name.Parent is not (MemberBindingExpressionSyntax or BaseExpressionColonSyntax or NameEqualsSyntax);

    /// <summary>A shared frame must come off the stack when its call throws, and that takes a statement.</summary>
    private static bool CanBeGuarded(ExpressionSyntax expression, Function function) =>
        function.HasStatements
        && function.Body.Contains(expression)
        && expression is not ImplicitElementAccessSyntax
        && !expression
            .Ancestors()
            .TakeWhile(node => node is not (StatementSyntax or AnonymousFunctionExpressionSyntax))
            .Any(IsNotEvaluated);

    private static bool IsNotEvaluated(SyntaxNode node) =>
        node is PatternSyntax or CaseSwitchLabelSyntax
        || node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    /// <summary>These can be no type argument at all, so a value of one cannot pass through our methods.</summary>
    private static bool IsRestricted(ITypeSymbol? type) =>
        type?.SpecialType
            is SpecialType.System_TypedReference
                or SpecialType.System_ArgIterator
                or SpecialType.System_RuntimeArgumentHandle;

    /// <summary>
    /// Whether a property is read, as it also is in <c>a.P += 1</c>, <c>a.P++</c> and <c>a.P ??= b</c>.
    /// </summary>
    private static bool IsRead(ExpressionSyntax property) =>
        property.Writer() is not { } assignment
        || !(assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) || assignment.IsInsideChain());

    private static bool RunsNoCode(IPropertySymbol property)
    {
        var owner = property.ContainingType;
        return owner.IsAnonymousType
            || owner.SpecialType is SpecialType.System_String or SpecialType.System_Array
            || owner.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
            || owner.IsNamed("System", "Span")
            || owner.IsNamed("System", "ReadOnlySpan")
            || (property is { IsVirtual: false, IsOverride: false } && property.IsAutoProperty());
    }

    /// <summary>The receiver, or else the invoked expression, and then the arguments.</summary>
    private static IEnumerable<ExpressionSyntax> OperandsOf(CallSyntax call)
    {
        var invoked = (call.Node as InvocationExpressionSyntax)?.Expression;
        var first = call.Receiver ?? (invoked is MemberBindingExpressionSyntax ? null : invoked);
        var arguments = call.Arguments.Select(argument => argument.Expression);
        return first is null ? arguments : arguments.Prepend(first);
    }

    /// <summary>Just after a <c>?.</c> is the best place, unless passing through there could copy a struct.</summary>
    private static bool CanBeginInsideChain(FileContext file, ExpressionSyntax expression)
    {
        if (!expression.IsInsideChain())
        {
            return false;
        }

        var chain = expression
            .Ancestors()
            .OfType<ConditionalAccessExpressionSyntax>()
            .First(outer => outer.WhenNotNull.Contains(expression));
        var tested = file.Model.GetTypeInfo(chain.Expression).Type;
        return tested is { IsReferenceType: true } or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T }
            && !tested.IsBarredFromGenerics();
    }

    /// <summary>Whether evaluating an operand runs no code and changes no variable.</summary>
    private static bool IsInert(FileContext file, ExpressionSyntax operand) =>
        operand.WithoutParentheses() switch
        {
            AnonymousFunctionExpressionSyntax or LiteralExpressionSyntax or DeclarationExpressionSyntax => true,
            InstanceExpressionSyntax or TypeOfExpressionSyntax or DefaultExpressionSyntax => true,
            MemberAccessExpressionSyntax access => IsInertName(file, access) && IsInert(file, access.Expression),
            (TypeSyntax or MemberBindingExpressionSyntax) and var name => IsInertName(file, name),
            var other => file.Model.GetConstantValue(other).HasValue,
        };

    private static bool IsInertName(FileContext file, ExpressionSyntax name) =>
        file.Model.GetSymbolInfo(name).Symbol is not IPropertySymbol property || RunsNoCode(property);

    /// <summary>Whether an operand means the same after passing through a generic method.</summary>
    private static bool CanWrap(FileContext file, ExpressionSyntax operand)
    {
        var plain = operand.WithoutParentheses();
        var type = file.Model.GetTypeInfo(plain).Type;
        var isByReference = operand.Parent is ArgumentSyntax { RefKindKeyword.Span.Length: > 0 };
        return !isByReference
            && type is { IsRefLikeType: false }
            && type.TypeKind is not (TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Error)
            && !type.IsBarredFromGenerics()
            && CanBeCopied(file, plain, type);
    }

    /// <summary>
    /// Whether an expression has a type of its own, and is no struct variable that the call may change.
    /// </summary>
    private static bool CanBeCopied(FileContext file, ExpressionSyntax expression, ITypeSymbol type)
    {
        if (expression.IsMemberUse())
        {
            return file.Model.GetSymbolInfo(expression).Symbol switch
            {
                IMethodSymbol method => expression is InvocationExpressionSyntax && method.RefKind == RefKind.None,
                IPropertySymbol property => property.RefKind == RefKind.None,
                _ => type.IsReferenceType,
            };
        }

        return expression switch
        {
            BinaryExpressionSyntax => !file.Model.GetConversion(expression).IsInterpolatedStringHandler,
            ObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax => true,
            AnonymousObjectCreationExpressionSyntax or CastExpressionSyntax => true,
            AwaitExpressionSyntax or AssignmentExpressionSyntax => true,
            ConditionalAccessExpressionSyntax or PostfixUnaryExpressionSyntax => true,
            _ => false,
        };
    }
}
