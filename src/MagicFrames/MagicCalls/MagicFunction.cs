using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>What binding needs to know of a function at any site: its names, its types and how to invoke it.</summary>
internal sealed class MagicFunction
{
    /// <summary>For each method as written, a description for each type that it is invoked through.</summary>
    private static readonly ConditionalWeakTable<MethodInfo, Dictionary<Type, MagicFunction>> Known = [];

    private readonly MethodInfo callee;

    /// <param name="written">The names.</param>
    /// <param name="callee">What is invoked on the target: a delegate's <c>Invoke</c>, or the method itself.</param>
    public MagicFunction(WrittenNames written, MethodInfo callee)
    {
        this.callee = callee;
        Name = written.Function;

        var awaitedType = Awaitables.ResultType(callee.ReturnType);
        IsAsync = awaitedType is not null;
        ResultType = awaitedType ?? callee.ReturnType;

        var underNullable = Nullable.GetUnderlyingType(ResultType);
        var elements = Signatures
            .TupleElements(underNullable ?? ResultType)
            .Select((type, i) => new ParameterOrResult(written.Results?.ElementAtOrDefault(i), type, Passing.Out))
            .ToArray();
        ReturnedFields = AnonymousTypes.FieldsOf(ResultType) ?? [];
        ParametersAndResults = [.. written.Parameters, .. elements, .. ReturnedFields.Select(AsResult)];
        ParameterCount = written.Parameters.Length;
        ReturnsTuple = elements.Length > 0;
        ReturnsOptionalTuple = ReturnsTuple && underNullable is not null;
        ReturnsDictionary = Signatures.IsNamedValues(ResultType);

        // A method can return an anonymous object only as an object. And trimming can hide a known one's fields.
        MayReturnAnonymous = ResultType == typeof(object) || (TypeNames.IsAnonymous(ResultType) && !ReturnsAnonymous);
        TakesContext =
            written.Parameters is [{ Passing: Passing.Value } only] && only.Type == typeof(Dictionary<string, object?>);

        RefuseWhatCannotBeAwaited(written);
        RefuseWhatNoFrameHolds();
    }

    public string Name { get; }

    /// <summary>The parameters, then the elements of a returned tuple or the members of an anonymous object.</summary>
    public ParameterOrResult[] ParametersAndResults { get; }

    public int ParameterCount { get; }

    public bool IsAsync { get; }

    /// <summary>The type that it returns, or that its task gives; <c>void</c> for nothing.</summary>
    public Type ResultType { get; }

    public bool HasResult => ResultType != typeof(void);

    public bool ReturnsTuple { get; }

    /// <summary>Whether the tuple may be null, for no results.</summary>
    public bool ReturnsOptionalTuple { get; }

    public bool ReturnsDictionary { get; }

    /// <summary>The fields of the anonymous type that it returns; none for any other type.</summary>
    public FieldInfo[] ReturnedFields { get; }

    public bool ReturnsAnonymous => ReturnedFields.Length > 0;

    /// <summary>
    /// Whether only the value that it returns can tell if that is an anonymous object, and of what names.
    /// </summary>
    public bool MayReturnAnonymous { get; }

    /// <summary>Whether it can give results whose names are known only once it has run.</summary>
    public bool MayGiveAnyName => ReturnsDictionary || MayReturnAnonymous;

    /// <summary>Whether its one parameter is a dictionary that can take all of the caller's variables.</summary>
    public bool TakesContext { get; }

    /// <summary>
    /// Whether its thunk stores its tuple. One that is awaited or may be null is left to the binding.
    /// </summary>
    public bool ThunkStoresTuple => ReturnsTuple && !IsAsync && !ReturnsOptionalTuple;

    /// <summary>Whether nothing is left to do once its thunk has returned.</summary>
    public bool IsPlain => !IsAsync && !MayGiveAnyName && !ReturnsOptionalTuple && !ReturnsAnonymous;

    public ThunkPair Thunks => field ??= FindThunks();

    public static MagicFunction Of(Delegate function)
    {
        ArgumentNullException.ThrowIfNull(function);
        if (!function.HasSingleTarget)
        {
            throw new MagicException(
                "A combined delegate has no one set of parameter names. Pass each of GetInvocationList() by itself."
            );
        }

        return CompiledDelegates.Find(function)?.Function ?? Of(function.Method, function.GetType());
    }

    /// <param name="method">The method as written.</param>
    /// <param name="delegateType">
    /// The type of the delegate that it is invoked through; null to invoke it directly.
    /// </param>
    public static MagicFunction Of(MethodInfo method, Type? delegateType)
    {
        var key = delegateType ?? typeof(MethodInfo);
        var byType = Known.GetOrCreateValue(method);
        lock (byType)
        {
            if (!byType.TryGetValue(key, out var function))
            {
                var callee = delegateType is null ? method : Signatures.InvokeMethod(delegateType);
                function = new MagicFunction(WrittenNames.Of(method, callee), callee);
                byType[key] = function;
            }

            return function;
        }
    }

    private static ParameterOrResult AsResult(FieldInfo field) =>
        new(AnonymousTypes.MemberNameOf(field), field.FieldType, Passing.Out);

    private ThunkPair FindThunks()
    {
        if (CompilerServices.Thunks.Generated(callee.DeclaringType!) is { } generated)
        {
            return generated;
        }

        return RuntimeFeature.IsDynamicCodeSupported
            ? CompiledThunks.For(callee, this)
            : new ThunkPair(ReflectionThunks.For(callee, this), frameless: null);
    }

    private void RefuseWhatCannotBeAwaited(WrittenNames written)
    {
        if (!IsAsync && (written.HasAsyncBody || Awaitables.HasAwaiter(callee.ReturnType)))
        {
            throw new MagicException(
                $"{Name} is async but returns {TypeNames.Of(callee.ReturnType)}, so nothing could wait for it. "
                    + "Return Task or ValueTask."
            );
        }
    }

    private void RefuseWhatNoFrameHolds()
    {
        foreach (var parameter in ParametersAndResults)
        {
            if (parameter.Type.IsByRefLike || parameter.Type.IsPointer || parameter.Type.IsFunctionPointer)
            {
                throw new MagicException(
                    $"Parameter '{parameter.Name}' of {Name} is a ref struct or a pointer, which a frame cannot hold. "
                        + "Take an array or a Memory<T>."
                );
            }
        }
    }
}
