using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using MagicFrames.Basics;

namespace MagicFrames.MagicCalls;

/// <summary>Reads parameters and result types by reflection.</summary>
internal static class Signatures
{
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A delegate type always keeps Invoke.")]
    public static MethodInfo InvokeMethod(Type delegateType) => delegateType.GetMethod("Invoke")!;

    /// <summary>The callee's types under the written method's names and defaults.</summary>
    public static ParameterOrResult[] ParametersOf(MethodInfo written, MethodInfo callee)
    {
        var (named, typed) = (written.GetParameters(), callee.GetParameters());

        // A delegate closed over its first argument has one parameter fewer than its method; an open one has one more.
        var shift = named.Length - typed.Length;
        return
        [
            .. typed.Select(
                (parameter, i) =>
                {
                    var source = named.ElementAtOrDefault(i + shift) is { Name.Length: > 0 } match ? match : parameter;
                    var declared = parameter.ParameterType;
                    var type = declared.IsByRef ? declared.GetElementType()! : declared;
                    var passing =
                        !declared.IsByRef || parameter.IsIn ? Passing.Value
                        : parameter.IsOut ? Passing.Out
                        : Passing.Ref;
                    return source.HasDefaultValue
                            ? new ParameterOrResult(source.Name, type, passing, true, DefaultOf(source, type))
                        : type.IsArray && source.IsDefined(typeof(ParamArrayAttribute))
                            ? new ParameterOrResult(
                                source.Name,
                                type,
                                passing,
                                true,
                                Array.CreateInstanceFromArrayType(type, 0)
                            )
                        : new ParameterOrResult(source.Name, type, passing);
                }
            ),
        ];
    }

    /// <summary>The element types of a value tuple, long ones flattened; none for any other type.</summary>
    public static IEnumerable<Type> TupleElements(Type type)
    {
        if (
            !type.IsGenericType
            || type.Namespace != nameof(System)
            || !type.Name.StartsWith("ValueTuple`", StringComparison.Ordinal)
        )
        {
            return [];
        }

        var arguments = type.GetGenericArguments();
        return arguments.Length == 8 ? arguments.Take(7).Concat(TupleElements(arguments[7])) : arguments;
    }

    /// <summary>Whether a result of this type is a dictionary with string keys.</summary>
    public static bool IsNamedValues(Type type) =>
        typeof(IEnumerable<KeyValuePair<string, object?>>).IsAssignableFrom(type)
        || (
            type.IsGenericType
            && type.GetGenericArguments() is [var key, _]
            && key == typeof(string)
            && (
                typeof(IDictionary).IsAssignableFrom(type)
                || type.GetGenericTypeDefinition() == typeof(IDictionary<,>)
                || type.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>)
            )
        );

    // Metadata keeps the default of a nullable enum as its number, and of a native integer as an int.
    private static object? DefaultOf(ParameterInfo parameter, Type type) =>
        parameter.DefaultValue switch
        {
            null => null,
            var value when (Nullable.GetUnderlyingType(type) ?? type) is { IsEnum: true } plain => Enum.ToObject(
                plain,
                value
            ),
            var value => Conversions.TryConvert(value, type, out var converted) ? converted : value,
        };
}
