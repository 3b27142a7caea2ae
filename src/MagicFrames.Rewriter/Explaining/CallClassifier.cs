using System.Reflection;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Says of a call whether an exception from it could pass for the statement's own, and whether it can change what the
/// statement has read.
/// </summary>
internal sealed class CallClassifier(FileContext file)
{
    /// <summary>How the names end of .NET's methods that index or cast for their caller.</summary>
    private static readonly string[] IndexerEndings = ["_Item", "_Chars", "At", "Cast", "etValue", "ItemRef"];

    private static readonly string[] DivisionWords = ["Div", "Remainder", "Modulus"];

    /// <summary>How the methods begin that only read one of .NET's objects.</summary>
    private static readonly string[] ReaderPrefixes = ["get_", "Get", "TryGet", "To", "Contains", "IndexOf", "Find"];

    /// <summary>What .NET's generic code and formatting call on an object.</summary>
    private static readonly string[] Callbacks = ["Equals", "GetHashCode", "ToString", "CompareTo", "GetEnumerator"];

    public static bool IsOverridable(IMethodSymbol method, IOperation? receiver)
    {
        var isVirtual = method.IsVirtual || method.IsAbstract || method.IsOverride;
        var isExact = receiver?.Syntax is BaseExpressionSyntax || receiver?.Type?.IsSealed == true;
        return isVirtual && !isExact && !method.IsSealed && !method.ContainingType.IsSealed;
    }

    /// <summary>Whether a call's result is surely not null. Only the base library's annotations are believed.</summary>
    public static bool NeverGivesNull(IMethodSymbol method, IOperation? receiver)
    {
        if (!method.ReturnType.CanBeNull())
        {
            return true;
        }

        if (IsOverridable(method, receiver))
        {
            return false;
        }

        var declared = method.OriginalDefinition;
        var isDeclaredNotNull =
            declared.ReturnNullableAnnotation == NullableAnnotation.NotAnnotated
            && declared.ReturnType is not ITypeParameterSymbol
            && !declared.ReturnType.IsNullable();
        return method.IsAsync || (isDeclaredNotNull && method.IsBaseLibrary());
    }

    /// <summary>The step for a call whose target is known, or is not worth finding out.</summary>
    public string Call(IMethodSymbol method, IOperation? receiver, params IReadOnlyList<IOperation> arguments)
    {
        if (IsOverridable(method, receiver) || method.MethodKind == MethodKind.DelegateInvoke)
        {
            return Steps.Call(CallKind.Foreign, isQuiet: false);
        }

        var kind = KindOf(method, receiver, arguments);
        return Steps.Call(kind, IsQuiet(method, kind, receiver, arguments));
    }

    /// <summary>The kinds of a virtual call: on one of the project's own objects, and on one of .NET's.</summary>
    public string KindsByReceiver(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        var onPlatform = PlatformKind(method, arguments);
        var own = SourceCode.NamesakesOf(method, file.Model.Compilation.Assembly).ToArray();
        CallKind onOwn;
        if (!own.All(IsWatched))
        {
            onOwn = CallKind.Foreign;
        }
        else if (method.IsPlatform())
        {
            onOwn = onPlatform;
        }
        else
        {
            onOwn = own.All(each => each.IsAsync) ? CallKind.Async : CallKind.Captured;
        }

        return Steps.Number((int)onOwn) + Steps.Number((int)onPlatform);
    }

    /// <summary>The step for turning a value into text.</summary>
    public string Format(IOperation value) =>
        IsClosed(value)
            ? Steps.Call(CallKind.Captured, isQuiet: value.WithoutConversions().Type?.IsInSource() != true)
            : Steps.Call(CallKind.Foreign, isQuiet: false);

    /// <summary>Whether an exception from a method would be noted there first, or it can throw none.</summary>
    public bool IsWatched(IMethodSymbol method)
    {
        if (!method.IsInSource())
        {
            return false;
        }

        if (method.IsAsync || SourceCode.IsTrivial(method) || IsAutoAccessor(method))
        {
            return true;
        }

        if (method.MethodKind != MethodKind.Constructor)
        {
            return !method.IsImplicitlyDeclared && file.CapturesLocals(method);
        }

        return !SourceCode.RunsCodeBeforeBody(method) && (HasNoBody(method) || file.CapturesLocals(method));
    }

    private static bool IsAutoAccessor(IMethodSymbol method) =>
        method.AssociatedSymbol is IPropertySymbol property && property.IsAutoProperty();

    private static bool HasNoBody(IMethodSymbol constructor) =>
        !constructor.DeclaringSyntaxReferences.Any(each => each.GetSyntax() is ConstructorDeclarationSyntax);

    private static bool IsQuiet(
        IMethodSymbol method,
        CallKind kind,
        IOperation? receiver,
        IReadOnlyList<IOperation> arguments
    )
    {
        if (method.IsInSource())
        {
            var onlyStoresArguments = method.MethodKind == MethodKind.Constructor && HasNoBody(method);
            return onlyStoresArguments ? kind == CallKind.Captured : SourceCode.IsQuiet(method);
        }

        if (
            kind is not (CallKind.Platform or CallKind.PlatformIndexer or CallKind.PlatformDivision)
            || !arguments.All(IsOnlyRead)
        )
        {
            return false;
        }

        // Waiting lets other code run. Other classes of .NET hold nothing that a description reads, but raise events.
        var type = method.ContainingType;
        if (receiver is null)
        {
            return type.Name is not ("Task" or "Thread" or "Array" or "Parallel" or "CollectionExtensions")
                || ReaderPrefixes.Any(prefix => method.Name.StartsWith(prefix, StringComparison.Ordinal));
        }

        var isImmutable = type.IsString() || (type.IsValueType && !type.IsSpan()) || type.Name == "StringBuilder";
        return isImmutable || ReaderPrefixes.Any(prefix => method.Name.StartsWith(prefix, StringComparison.Ordinal));
    }

    private static bool IsOnlyRead(IOperation argument)
    {
        if (argument is IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } passed)
        {
            return passed.Value is IDeclarationExpressionOperation or IDiscardOperation;
        }

        var value = argument.WithoutConversions();
        if (value is IDelegateCreationOperation function)
        {
            return function.Target is IAnonymousFunctionOperation lambda && SourceCode.IsQuiet(lambda.Syntax);
        }

        return !value.Type.IsNamed("System", "Span");
    }

    private CallKind KindOf(IMethodSymbol method, IOperation? receiver, IReadOnlyList<IOperation> arguments)
    {
        if (IsWatched(method))
        {
            return CallKind.Captured;
        }

        if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.NoInlining))
        {
            return CallKind.Visible;
        }

        return method.IsPlatform() ? PlatformKind(method, arguments) : CallKind.Foreign;
    }

    private CallKind PlatformKind(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        // These fail with a null reference of their own when they are left at their defaults, or given a bad address.
        var type = method.ContainingType;
        var usesNulls =
            type.Name is "ImmutableArray" or "ImmutableArrayExtensions" or "Unsafe" or "MemoryMarshal"
            || type.Name.Contains("Enumerator")
            || type.Name.Contains("Awaiter");
        if (usesNulls || !arguments.All(IsClosed))
        {
            return CallKind.Foreign;
        }

        if (DivisionWords.Any(method.Name.Contains))
        {
            return CallKind.PlatformDivision;
        }

        // A dictionary's setter and its TryGetValue miss no key.
        var indexes = type.IsDictionary()
            ? method.Name == "get_Item"
            : IndexerEndings.Any(ending => method.Name.EndsWith(ending, StringComparison.Ordinal));
        return indexes ? CallKind.PlatformIndexer : CallKind.Platform;
    }

    /// <summary>Whether .NET's code that is given this can reach no code without capture through it.</summary>
    private bool IsClosed(IOperation argument) =>
        argument.WithoutConversions() switch
        {
            { ConstantValue.HasValue: true } or IDeclarationExpressionOperation or IDefaultValueOperation => true,
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => !lambda.IsImplicit
                && file.CapturesLocals(lambda.Symbol),
            IArrayCreationOperation { Initializer: { } items } => items.ElementValues.All(IsClosed),
            ICollectionExpressionOperation items => items.Elements.All(IsClosed),
            IInvocationOperation { TargetMethod.ContainingType.Name: "Enumerable" } query => query.Arguments.All(
                IsClosed
            ),
            var value => IsClosed(value.Type.WithoutNullable()),
        };

    private bool IsClosed(ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol || type.IsPrimitive() || type.IsString())
        {
            return true;
        }

        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } named)
        {
            return false;
        }

        if (named.IsPlatform())
        {
            return (named.IsSealed || named.IsCollection() || named.IsTask()) && named.Name != "ImmutableArray";
        }

        var callbacks = Callbacks.SelectMany(name => named.GetMembers(name)).OfType<IMethodSymbol>();
        return named.IsInSource()
            && named.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
            && callbacks.All(method => method.IsImplicitlyDeclared || IsWatched(method));
    }
}
