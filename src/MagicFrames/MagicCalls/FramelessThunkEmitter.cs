using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using MagicFrames.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>
/// Emits a <see cref="FramelessThunk"/>, which finds each variable at an offset from the site's values.
/// </summary>
[RequiresDynamicCode("Generates a method over the function's own types.")]
internal sealed class FramelessThunkEmitter(MethodInfo callee, MagicFunction function)
    : ThunkEmitter(callee, typeof(void), [typeof(byte).MakeByRefType(), typeof(int).MakeByRefType()])
{
    public FramelessThunk Emit()
    {
        var result = Invoke(LoadArgument);
        for (var position = function.ParameterCount; position < function.ParametersAndResults.Length; position++)
        {
            LoadAddress(position);
            LoadElement(result!, position - function.ParameterCount);
            IL.Emit(OpCodes.Stobj, function.ParametersAndResults[position].Type);
        }

        return Finish<FramelessThunk>();
    }

    private void LoadArgument(ParameterInfo parameter)
    {
        LoadAddress(parameter.Position);
        if (!parameter.ParameterType.IsByRef)
        {
            IL.Emit(OpCodes.Ldobj, parameter.ParameterType);
        }
    }

    /// <summary>Loads <c>values + offsets[position]</c>.</summary>
    private void LoadAddress(int position)
    {
        IL.Emit(OpCodes.Ldarg_2);
        IL.Emit(OpCodes.Ldarg_3);
        IL.Emit(OpCodes.Ldc_I4, position * sizeof(int));
        IL.Emit(OpCodes.Add);
        IL.Emit(OpCodes.Ldind_I4);
        IL.Emit(OpCodes.Add);
    }
}
