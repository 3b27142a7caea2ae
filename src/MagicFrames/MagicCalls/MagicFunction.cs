using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Selves;

namespace MagicFrames.MagicCalls;

internal enum Passing
{
    Value,
    Ref,
    Out,
}

/// <summary>A parameter, or an element of a returned tuple, which is a result as an <c>out</c> parameter is.</summary>
internal sealed record ParameterOrResult(
    string? Name,
    Type Type,
    Passing Passing,
    bool HasDefault = false,
    object? Default = null
);

/// <summary>What a function's author wrote, which the type of a delegate to it does not keep.</summary>
internal sealed record WrittenNames(
    string Function,
    ParameterOrResult[] Parameters,
    IList<string?>? Results,
    bool HasAsyncBody
)
{
    public static WrittenNames Of(MethodInfo written, MethodInfo callee) =>
        new(
            FunctionNames.Describe(written),
            Signatures.ParametersOf(written, callee),
            written.ReturnParameter.GetCustomAttribute<TupleElementNamesAttribute>()?.TransformNames,
            written.IsDefined(typeof(AsyncStateMachineAttribute))
        );
}

/// <summary>What binding needs to know of a function, whatever the site: its names, its types and how to invoke it.</summary>
internal sealed class MagicFunction
{
    private static readonly ConditionalWeakTable<MethodInfo, Dictionary<Type, MagicFunction>> Known = [];

    private readonly MethodInfo callee;
    private ThunkPair? thunks;

    /// <param name="written">The names.</param>
    /// <param name="callee">What is invoked on the target: a delegate's <c>Invoke</c>, or the method itself.</param>
    public MagicFunction(WrittenNames written, MethodInfo callee)
    {
        this.callee = callee;
        Name = written.Function;
        var parameters = written.Parameters;
        var resultType = Awaitables.ResultType(callee.ReturnType);
        var optional = Nullable.GetUnderlyingType(resultType ?? callee.ReturnType);
        var elements = Signatures
            .TupleElements(optional ?? resultType ?? callee.ReturnType)
            .Select((type, i) => new ParameterOrResult(written.Results?.ElementAtOrDefault(i), type, Passing.Out));
        ParametersAndResults = [.. parameters, .. elements];
        ParameterCount = parameters.Length;
        IsAsync = resultType is not null;
        HasResult = (resultType ?? callee.ReturnType) != typeof(void);
        ReturnsTuple = ParametersAndResults.Length > ParameterCount;
        ReturnsOptionalTuple = ReturnsTuple && optional is not null;
        ReturnsDictionary = Signatures.IsNamedValues(resultType ?? callee.ReturnType);
        TakesContext =
            parameters is [{ Passing: Passing.Value } only] && only.Type == typeof(Dictionary<string, object?>);
        if (!IsAsync && (written.HasAsyncBody || Awaitables.HasAwaiter(callee.ReturnType)))
        {
            throw new MagicException(
                $"{Name} is async but returns {TypeNames.Of(callee.ReturnType)}, so nothing could wait for it. Return Task or ValueTask."
            );
        }

        if (
            ParametersAndResults.FirstOrDefault(port =>
                port.Type.IsByRefLike || port.Type.IsPointer || port.Type.IsFunctionPointer
            ) is
            { } unheld
        )
        {
            throw new MagicException(
                $"Parameter '{unheld.Name}' of {Name} is a ref struct or a pointer, which a frame cannot hold. Take an array or a Memory<T>."
            );
        }
    }

    public string Name { get; }

    /// <summary>The parameters, then the elements of a returned tuple.</summary>
    public ParameterOrResult[] ParametersAndResults { get; }

    public int ParameterCount { get; }

    public bool IsAsync { get; }

    public bool HasResult { get; }

    public bool ReturnsTuple { get; }

    /// <summary>Whether the tuple may be null, for no results. Its thunk then leaves the elements to the binding.</summary>
    public bool ReturnsOptionalTuple { get; }

    public bool ReturnsDictionary { get; }

    public bool TakesContext { get; }

    /// <summary>Whether its thunk stores the elements of its tuple, which it cannot do for one that is awaited or may be null.</summary>
    public bool ThunkStoresTuple => ReturnsTuple && !IsAsync && !ReturnsOptionalTuple;

    /// <summary>Whether nothing is left to do once its thunk has returned.</summary>
    public bool IsPlain => !IsAsync && !ReturnsDictionary && !ReturnsOptionalTuple;

    public ThunkPair Thunks =>
        thunks ??= CompilerServices.Thunks.Generated(callee.DeclaringType!)
            ?? (
                RuntimeFeature.IsDynamicCodeSupported
                    ? CompiledThunks.For(callee, this)
                    : new(ReflectionThunks.For(callee, this), null)
            );

    public static MagicFunction Of(Delegate function)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (!function.HasSingleTarget)
        {
            throw new MagicException(
                "A combined delegate has no one set of parameter names. Pass each of GetInvocationList() by itself."
            );
        }

        return Injector.Describe(function) ?? Of(function.Method, function.GetType());
    }

    public static MagicFunction Of(MethodInfo method, Type delegateType) =>
        Of(method, delegateType, static (_, type) => Signatures.InvokeMethod(type));

    public static MagicFunction Of(MethodInfo method) => Of(method, typeof(MethodInfo), static (written, _) => written);

    private static MagicFunction Of(MethodInfo written, Type route, Func<MethodInfo, Type, MethodInfo> findCallee)
    {
        var byRoute = Known.GetOrCreateValue(written);
        lock (byRoute)
        {
            if (!byRoute.TryGetValue(route, out var known))
            {
                var callee = findCallee(written, route);
                byRoute[route] = known = new MagicFunction(WrittenNames.Of(written, callee), callee);
            }

            return known;
        }
    }
}
