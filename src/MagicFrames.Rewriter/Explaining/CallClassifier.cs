using System.Reflection;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Gives each call its <see cref="CallKind"/>: could an exception from it pass for the statement's own?
/// </summary>
internal sealed class CallClassifier(FileContext file, ChangeDetector changes)
{
    /// <summary>What .NET's generic code and formatting call on an object.</summary>
    private static readonly string[] Callbacks = ["Equals", "GetHashCode", "ToString", "CompareTo", "GetEnumerator"];

    /// <summary>The step for a call whose target is known, or is not worth finding out.</summary>
    public string Call(IMethodSymbol method, IOperation? receiver, params IReadOnlyList<IOperation> arguments)
    {
        if (method.IsOverridableOn(receiver) || method.MethodKind == MethodKind.DelegateInvoke)
        {
            return Steps.Call(CallKind.Foreign);
        }

        if (method.IsInSource())
        {
            return OwnCall(method, arguments);
        }

        // Another assembly's getter is trusted not to change what the statement reads.
        var kind = method.IsPlatform() ? PlatformKind(method, arguments) : UnwatchedKind(method);
        return Steps.Call(QuietIf(method.MethodKind == MethodKind.PropertyGet, kind));
    }

    /// <summary>The kinds of a virtual call: on one of the project's own objects, and on one of .NET's.</summary>
    public string KindsByReceiver(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        var onPlatform = PlatformKind(method, arguments);
        return Steps.Number((int)KindOnOwnObject(method, arguments, onPlatform)) + Steps.Number((int)onPlatform);
    }

    /// <summary>
    /// The same for a call such as <c>items.First()</c>, which is .NET's own code throughout if its first argument is
    /// one of .NET's collections. Null for any other call.
    /// </summary>
    public string? KindsByFirstArgument(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        if (!method.IsStatic || arguments.Count == 0 || !method.IsPlatform())
        {
            return null;
        }

        var first = arguments[0].WithoutConversions();
        if (first.Type?.TypeKind != TypeKind.Interface || IsClosed(arguments[0]))
        {
            return null;
        }

        var onPlatform = PlatformKind(method, [.. arguments.Skip(1)]);
        return Steps.Number((int)CallKind.Foreign) + Steps.Number((int)onPlatform);
    }

    /// <summary>The step for turning a value into text.</summary>
    public string Format(IOperation value)
    {
        if (!IsClosed(value))
        {
            return Steps.Call(CallKind.Foreign);
        }

        return value.WithoutConversions().Type?.IsInSource() == true ? Steps.Change : Steps.Nothing;
    }

    private static CallKind UnwatchedKind(IMethodSymbol method) =>
        method.MethodImplementationFlags.HasFlag(MethodImplAttributes.NoInlining) ? CallKind.Visible : CallKind.Foreign;

    private static CallKind QuietIf(bool isQuiet, CallKind kind) => isQuiet ? kind | CallKind.Quiet : kind;

    private string OwnCall(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        var isQuiet = changes.IsQuiet(method, arguments);
        if (file.Watches(method))
        {
            return isQuiet ? Steps.Nothing : Steps.Change;
        }

        // It may first write what the statement has read, and then throw.
        var write = changes.IsSeenToWrite(SourceCode.BodyOf(method)) ? Steps.Change : Steps.Nothing;
        return Steps.Then(write, Steps.Call(QuietIf(isQuiet, UnwatchedKind(method))));
    }

    private CallKind KindOnOwnObject(IMethodSymbol method, IReadOnlyList<IOperation> arguments, CallKind onPlatform)
    {
        var own = ProjectMethods.Of(file.Model.Compilation).Named(method.Name).Where(each => !each.IsStatic).ToArray();
        if (!own.All(file.Watches))
        {
            return CallKind.Foreign;
        }

        // The project's type may have inherited the method from .NET.
        var areQuiet = own.All(each => changes.IsQuiet(each, arguments));
        if (method.IsPlatform() || own.Length == 0)
        {
            return areQuiet ? onPlatform : onPlatform & ~CallKind.Quiet;
        }

        if (own.All(each => each.IsAsync))
        {
            return CallKind.Async;
        }

        var areAutomatic = method.MethodKind == MethodKind.PropertyGet && own.All(SourceCode.IsAutoAccessor);
        return QuietIf(areQuiet, areAutomatic ? CallKind.Automatic : CallKind.Captured);
    }

    private CallKind PlatformKind(IMethodSymbol method, IReadOnlyList<IOperation> arguments)
    {
        var kind = KnownMethods.KindOf(method);
        if (kind == CallKind.Foreign || !arguments.All(IsClosed))
        {
            return UnwatchedKind(method);
        }

        return QuietIf(changes.IsQuietInPlatform(method, arguments), kind);
    }

    /// <summary>Whether .NET's code that is given this can inline no code without capture through it.</summary>
    private bool IsClosed(IOperation argument) =>
        argument.WithoutConversions() switch
        {
            { ConstantValue.HasValue: true } or IDeclarationExpressionOperation or IDefaultValueOperation => true,
            _ when (argument as IArgumentOperation)?.Value.Type.IsDatabaseQuery() == true => true,
            IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } => IsCaptured(lambda),
            IArrayCreationOperation { Initializer: { } items } => items.ElementValues.All(IsClosed),
            ICollectionExpressionOperation items => items.Elements.All(IsClosed),
            IInvocationOperation query when IsLinq(query) => query.Arguments.All(IsClosed),
            var value => IsClosed(value.Type.WithoutNullable()),
        };

    private static bool IsLinq(IInvocationOperation call) =>
        call.TargetMethod.ContainingType.IsNamed("System.Linq", "Enumerable");

    private bool IsCaptured(IAnonymousFunctionOperation lambda) =>
        !lambda.IsImplicit && file.CapturesLocals(lambda.Symbol);

    private bool IsClosed(ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol || type.IsPrimitive() || type.IsString())
        {
            return true;
        }

        if (type is not INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named)
        {
            return false;
        }

        if (named.IsPlatform())
        {
            return named.IsImplementedByPlatform();
        }

        var callbacks = Callbacks.SelectMany(name => named.GetMembers(name)).OfType<IMethodSymbol>();
        return named.IsInSource()
            && named.BaseType?.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType
            && callbacks.All(method => method.IsImplicitlyDeclared || file.Watches(method));
    }
}
