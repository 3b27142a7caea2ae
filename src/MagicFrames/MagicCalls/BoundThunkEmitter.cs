using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using MagicFrames.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>
/// Emits a <see cref="Thunk"/>. For <c>(int epoch, ref bool stop)</c> it is the IL of:
/// <code>
/// var stop = call.Refer&lt;bool&gt;(1);
/// try { function(call.Read&lt;int&gt;(0), ref stop.Value); }
/// catch when (call.Commit(ref stop) &amp;&amp; false) { }
/// finally { call.Commit(ref stop); }
/// </code>
/// The filter stores the changes before the caller's own filters run, which is before any <c>finally</c>.
/// </summary>
[RequiresDynamicCode("Generates a method over the function's own types.")]
internal sealed class BoundThunkEmitter(MethodInfo callee, MagicFunction function)
    : ThunkEmitter(callee, typeof(object), [typeof(BoundCall).MakeByRefType()])
{
    private readonly ParameterInfo[] parameters = callee.GetParameters();

    /// <summary>The <see cref="RefArgument{T}"/> for each position that is passed by reference.</summary>
    private readonly Dictionary<int, LocalBuilder> references = [];

    /// <summary>The positions of the <c>ref</c> and <c>out</c> parameters.</summary>
    private IEnumerable<int> Outputs => references.Keys.Where(position => PassingAt(position) != Passing.Value);

    public Thunk Emit()
    {
        DeclareReferences();
        var result = Outputs.Any() ? InvokeAndUpdate() : Invoke(LoadArgument);
        if (function.ThunkStoresTuple)
        {
            StoreTuple(result!);
        }

        if (result is null)
        {
            IL.Emit(OpCodes.Ldnull);
        }
        else
        {
            IL.Emit(OpCodes.Ldarg_2);
            IL.Emit(OpCodes.Ldloc, result);
            Call(nameof(BoundCall.Result), result.LocalType);
        }

        return Finish<Thunk>();
    }

    private Type TypeAt(int position) => function.ParametersAndResults[position].Type;

    private Passing PassingAt(int position) => function.ParametersAndResults[position].Passing;

    private void DeclareReferences()
    {
        foreach (var parameter in parameters.Where(parameter => parameter.ParameterType.IsByRef))
        {
            var position = parameter.Position;
            LoadCallAnd(position);
            var refer = Call(nameof(BoundCall.Refer), TypeAt(position));
            references[position] = IL.DeclareLocal(refer.ReturnType);
            IL.Emit(OpCodes.Stloc, references[position]);
        }
    }

    private void LoadArgument(ParameterInfo parameter)
    {
        if (references.TryGetValue(parameter.Position, out var reference))
        {
            var getter = typeof(RefArgument<>).GetProperty(nameof(RefArgument<>.Value))!.GetMethod!;
            IL.Emit(OpCodes.Ldloca, reference);
            IL.Emit(OpCodes.Call, (MethodInfo)reference.LocalType.GetMemberWithSameMetadataDefinitionAs(getter));
        }
        else
        {
            LoadCallAnd(parameter.Position);
            Call(nameof(BoundCall.Read), TypeAt(parameter.Position));
        }
    }

    private LocalBuilder? InvokeAndUpdate()
    {
        IL.BeginExceptionBlock();
        IL.BeginExceptionBlock();
        var result = Invoke(LoadArgument);
        CallForEach(Outputs.Where(position => PassingAt(position) == Passing.Out), nameof(BoundCall.Assign));

        IL.BeginExceptFilterBlock();
        IL.Emit(OpCodes.Pop);
        CallForEach(Outputs, nameof(BoundCall.Commit));
        IL.Emit(OpCodes.Ldc_I4_0);
        IL.BeginCatchBlock(null);
        IL.Emit(OpCodes.Pop);
        IL.EndExceptionBlock();

        IL.BeginFinallyBlock();
        CallForEach(Outputs, nameof(BoundCall.Commit));
        IL.EndExceptionBlock();
        return result;
    }

    private void StoreTuple(LocalBuilder tuple)
    {
        for (var position = function.ParameterCount; position < function.ParametersAndResults.Length; position++)
        {
            LoadCallAnd(position);
            LoadElement(tuple, position - function.ParameterCount);
            Call(nameof(BoundCall.Write), TypeAt(position));
        }
    }

    private void CallForEach(IEnumerable<int> positions, string method)
    {
        foreach (var position in positions)
        {
            IL.Emit(OpCodes.Ldarg_2);
            IL.Emit(OpCodes.Ldloca, references[position]);
            Call(method, TypeAt(position));
            IL.Emit(OpCodes.Pop);
        }
    }

    private void LoadCallAnd(int position)
    {
        IL.Emit(OpCodes.Ldarg_2);
        IL.Emit(OpCodes.Ldc_I4, position);
    }

    /// <summary>Calls a generic method of <see cref="BoundCall"/>, and gives that method.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "Its type parameters have no requirements.")]
    private MethodInfo Call(string name, Type typeArgument)
    {
        var method = typeof(BoundCall).GetMethod(name)!.MakeGenericMethod(typeArgument);
        IL.Emit(OpCodes.Call, method);
        return method;
    }
}
