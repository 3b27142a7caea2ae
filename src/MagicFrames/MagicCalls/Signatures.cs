using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using MagicFrames.Basics;

namespace MagicFrames.MagicCalls;

/// <summary>Reads parameters and result types by reflection.</summary>
internal static class Signatures
{
    /// <summary>A longer tuple keeps its other elements in a tuple of their own, as its last type argument.</summary>
    private const int FlatTupleLength = 7;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A delegate type always keeps Invoke.")]
    public static MethodInfo InvokeMethod(Type delegateType) => delegateType.GetMethod("Invoke")!;

    /// <summary>The callee's types under the written method's names and defaults.</summary>
    public static ParameterOrResult[] ParametersOf(MethodInfo written, MethodInfo callee)
    {
        var named = written.GetParameters();
        var typed = callee.GetParameters();

        // A delegate closed over its first argument has one parameter fewer than its method. An open one has one more.
        var shift = named.Length - typed.Length;
        var parameters = new ParameterOrResult[typed.Length];
        for (var i = 0; i < typed.Length; i++)
        {
            var asWritten = named.ElementAtOrDefault(i + shift);
            parameters[i] = Describe(typed[i], string.IsNullOrEmpty(asWritten?.Name) ? typed[i] : asWritten);
        }

        return parameters;
    }

    /// <summary>The element types of a value tuple, long ones flattened; none for any other type.</summary>
    public static IEnumerable<Type> TupleElements(Type type)
    {
        var isTuple =
            type.IsGenericType
            && type.Namespace == nameof(System)
            && type.Name.StartsWith("ValueTuple`", StringComparison.Ordinal);
        if (!isTuple)
        {
            return [];
        }

        var arguments = type.GetGenericArguments();
        return arguments.Length > FlatTupleLength
            ? arguments.Take(FlatTupleLength).Concat(TupleElements(arguments[^1]))
            : arguments;
    }

    /// <summary>Whether a result of this type is a dictionary with string keys.</summary>
    public static bool IsNamedValues(Type type)
    {
        if (typeof(IEnumerable<KeyValuePair<string, object?>>).IsAssignableFrom(type))
        {
            return true;
        }

        if (!type.IsGenericType || type.GetGenericArguments() is not [var key, _] || key != typeof(string))
        {
            return false;
        }

        var definition = type.GetGenericTypeDefinition();
        return typeof(IDictionary).IsAssignableFrom(type)
            || definition == typeof(IDictionary<,>)
            || definition == typeof(IReadOnlyDictionary<,>);
    }

    private static ParameterOrResult Describe(ParameterInfo typed, ParameterInfo named)
    {
        var type = typed.ParameterType.IsByRef ? typed.ParameterType.GetElementType()! : typed.ParameterType;
        var parameter = new ParameterOrResult(named.Name, type, PassingOf(typed));
        if (named.HasDefaultValue)
        {
            return parameter with { HasDefault = true, Default = DefaultOf(named, type) };
        }

        if (type.IsArray && named.IsDefined(typeof(ParamArrayAttribute)))
        {
            return parameter with { HasDefault = true, Default = Array.CreateInstanceFromArrayType(type, 0) };
        }

        return parameter;
    }

    private static Passing PassingOf(ParameterInfo parameter)
    {
        if (!parameter.ParameterType.IsByRef || parameter.IsIn)
        {
            return Passing.Value;
        }

        return parameter.IsOut ? Passing.Out : Passing.Ref;
    }

    // Metadata keeps the default of a nullable enum as its number, and of a native integer as an int.
    private static object? DefaultOf(ParameterInfo parameter, Type type)
    {
        if (parameter.DefaultValue is not { } value)
        {
            return null;
        }

        var plainType = Nullable.GetUnderlyingType(type) ?? type;
        if (plainType.IsEnum)
        {
            return Enum.ToObject(plainType, value);
        }

        return Conversions.TryConvert(value, type, out var converted) ? converted : value;
    }
}
