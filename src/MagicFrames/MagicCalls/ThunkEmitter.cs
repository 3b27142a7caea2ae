using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace MagicFrames.MagicCalls;

/// <summary>What both kinds of thunk do: call a function on a target, and read the elements of its tuple.</summary>
[RequiresDynamicCode("Generates a method over the function's own types.")]
internal abstract class ThunkEmitter
{
    /// <summary>A value tuple has this many elements, and then the rest in a nested one.</summary>
    private const int TupleWidth = 7;

    private readonly MethodInfo callee;
    private readonly DynamicMethod thunk;

    /// <param name="callee">What is invoked on the target.</param>
    /// <param name="returnType">The thunk's return type.</param>
    /// <param name="parametersAfterTarget">
    /// The types of the thunk's arguments 2 and up. The target is argument 1.
    /// </param>
    protected ThunkEmitter(MethodInfo callee, Type returnType, Type[] parametersAfterTarget)
    {
        // The unused argument 0 makes it a closed delegate, which is the faster kind to invoke.
        Type[] parameters = [typeof(object), typeof(object), .. parametersAfterTarget];
        thunk = new DynamicMethod("MagicCall", returnType, parameters, GetType().Module, skipVisibility: true);
        this.callee = callee;
        IL = thunk.GetILGenerator();
    }

    protected ILGenerator IL { get; }

    /// <summary>Calls the function.</summary>
    /// <param name="loadArgument">Emits the argument for a parameter.</param>
    /// <returns>The local that has its result; null if it returns nothing.</returns>
    protected LocalBuilder? Invoke(Action<ParameterInfo> loadArgument)
    {
        var owner = callee.DeclaringType!;
        if (!callee.IsStatic)
        {
            IL.Emit(OpCodes.Ldarg_1);
            IL.Emit(owner.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, owner);
        }

        Array.ForEach(callee.GetParameters(), loadArgument);
        IL.Emit(callee.IsStatic || owner.IsValueType ? OpCodes.Call : OpCodes.Callvirt, callee);
        var type = callee.ReturnType;
        if (type == typeof(void))
        {
            return null;
        }

        if (type.IsByRef)
        {
            type = type.GetElementType()!;
            IL.Emit(OpCodes.Ldobj, type);
        }

        var result = IL.DeclareLocal(type);
        IL.Emit(OpCodes.Stloc, result);
        return result;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A value tuple that is used keeps its fields.")]
    protected void LoadElement(LocalBuilder tuple, int index)
    {
        IL.Emit(OpCodes.Ldloc, tuple);
        var type = tuple.LocalType;
        for (; index >= TupleWidth; index -= TupleWidth)
        {
            var rest = type.GetField("Rest")!;
            IL.Emit(OpCodes.Ldfld, rest);
            type = rest.FieldType;
        }

        IL.Emit(OpCodes.Ldfld, type.GetField($"Item{index + 1}")!);
    }

    protected TThunk Finish<TThunk>()
        where TThunk : Delegate
    {
        IL.Emit(OpCodes.Ret);
        return thunk.CreateDelegate<TThunk>(null);
    }
}
