using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>Compiles, where there is a JIT, the thunks that the build would have generated had it seen the function.</summary>
[RequiresDynamicCode("Compiles an expression tree over the function's own types.")]
internal static class CompiledThunks
{
    private static readonly ConditionalWeakTable<MethodInfo, ThunkPair> ByCallee = [];

    public static ThunkPair For(MethodInfo callee, MagicFunction function) =>
        ByCallee.GetOrAdd(
            callee,
            static (method, described) =>
                new(Bound(method, described), described.IsPlain ? Frameless(method, described) : null),
            function
        );

    /// <summary>Expression trees cannot hold a reference into memory, which is all that this thunk does, so it is written in IL.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A value tuple that is used keeps its fields.")]
    private static FramelessThunk? Frameless(MethodInfo callee, MagicFunction function)
    {
        var (owner, elements) = (callee.DeclaringType!, function.ParametersAndResults.Length - function.ParameterCount);
        if (elements > 7 || callee.ReturnType.IsByRef)
        {
            return null;
        }

        // The unused first parameter makes it a closed delegate, which is the faster kind to invoke.
        var method = new DynamicMethod(
            "MagicCall",
            null,
            [typeof(object), typeof(object), typeof(byte).MakeByRefType(), typeof(int).MakeByRefType()],
            typeof(CompiledThunks).Module,
            skipVisibility: true
        );
        var il = method.GetILGenerator();
        if (!callee.IsStatic)
        {
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(owner.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, owner);
        }

        foreach (var parameter in callee.GetParameters())
        {
            LoadAddress(parameter.Position);
            if (!parameter.ParameterType.IsByRef)
            {
                il.Emit(OpCodes.Ldobj, parameter.ParameterType);
            }
        }

        il.Emit(callee.IsStatic || owner.IsValueType ? OpCodes.Call : OpCodes.Callvirt, callee);
        if (callee.ReturnType != typeof(void))
        {
            il.Emit(OpCodes.Stloc, il.DeclareLocal(callee.ReturnType));
        }

        for (var i = 0; i < elements; i++)
        {
            LoadAddress(function.ParameterCount + i);
            il.Emit(OpCodes.Ldloc_0);
            il.Emit(OpCodes.Ldfld, callee.ReturnType.GetField($"Item{i + 1}")!);
            il.Emit(OpCodes.Stobj, function.ParametersAndResults[function.ParameterCount + i].Type);
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<FramelessThunk>(null);

        void LoadAddress(int port)
        {
            il.Emit(OpCodes.Ldarg_2);
            il.Emit(OpCodes.Ldarg_3);
            il.Emit(OpCodes.Ldc_I4, port * sizeof(int));
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Ldind_I4);
            il.Emit(OpCodes.Add);
        }
    }

    private static Thunk Bound(MethodInfo callee, MagicFunction function)
    {
        var target = Expression.Parameter(typeof(object));
        var call = Expression.Parameter(typeof(BoundCall).MakeByRefType());
        List<ParameterExpression> variables = [];
        List<Expression> before = [],
            arguments = [],
            onReturn = [],
            onThrow = [Expression.Empty()];
        for (var i = 0; i < function.ParameterCount; i++)
        {
            var (port, index) = (function.ParametersAndResults[i], Expression.Constant(i));
            var read = Use(call, nameof(BoundCall.Read), port.Type, index);
            if (port.Passing == Passing.Value)
            {
                arguments.Add(read);
                continue;
            }

            if (
                port.Passing == Passing.Ref
                && function.ParametersAndResults.Any(other =>
                    other.Type == typeof(Action) || other.Type == typeof(Func<Task>)
                )
            )
            {
                var lend = Use(call, nameof(BoundCall.Lend), port.Type, index);
                var lent = Expression.Variable(lend.Type);
                var store = Expression.Call(
                    lent,
                    typeof(IRefParameterCopy).GetMethod(nameof(IRefParameterCopy.Store))!
                );
                variables.Add(lent);
                before.Add(Expression.Assign(lent, lend));
                arguments.Add(
                    Expression.Field(
                        lent,
                        (FieldInfo)
                            lend.Type.BaseType!.GetMemberWithSameMetadataDefinitionAs(
                                typeof(StrongBox<>).GetField(nameof(StrongBox<>.Value))!
                            )
                    )
                );
                onThrow.Add(store);
                onReturn.Add(store);
                continue;
            }

            var (first, current) = (Expression.Variable(port.Type), Expression.Variable(port.Type));
            var update = Use(call, nameof(BoundCall.Update), port.Type, index, first, current);
            variables.AddRange(first, current);
            before.Add(Expression.Assign(current, Expression.Assign(first, read)));
            arguments.Add(current);
            onThrow.Add(update);
            onReturn.Add(
                port.Passing == Passing.Ref ? update : Use(call, nameof(BoundCall.Write), port.Type, index, current)
            );
        }

        var owner = callee.DeclaringType!;
        var receiver =
            callee.IsStatic ? null
            : owner.IsValueType ? Expression.Unbox(target, owner)
            : Expression.Convert(target, owner);
        Expression invoke = Expression.Call(receiver, callee, arguments);
        Expression result = Expression.Constant(null);
        if (invoke.Type != typeof(void))
        {
            var returned = Expression.Variable(invoke.Type);
            variables.Add(returned);
            invoke = Expression.Block(typeof(void), Expression.Assign(returned, invoke));
            result = Use(call, nameof(BoundCall.Result), returned.Type, returned);
            for (
                var i = function.ParameterCount;
                i < function.ParametersAndResults.Length && function.ThunkStoresTuple;
                i++
            )
            {
                onReturn.Add(
                    Use(
                        call,
                        nameof(BoundCall.Write),
                        function.ParametersAndResults[i].Type,
                        Expression.Constant(i),
                        Element(returned, i - function.ParameterCount)
                    )
                );
            }
        }

        invoke = onThrow.Count > 1 ? Expression.TryFault(invoke, Expression.Block(onThrow)) : invoke;
        var body = Expression.Block(variables, [.. before, invoke, .. onReturn, result]);
        return Expression.Lambda<Thunk>(body, "MagicCall", [target, call]).Compile();
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2060",
        Justification = "BoundCall's type parameters have no requirements."
    )]
    private static MethodCallExpression Use(Expression call, string method, Type type, params Expression[] arguments) =>
        Expression.Call(call, typeof(BoundCall).GetMethod(method)!.MakeGenericMethod(type), arguments);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A value tuple that is used keeps its fields.")]
    private static MemberExpression Element(Expression tuple, int index) =>
        index < 7 ? Expression.Field(tuple, $"Item{index + 1}") : Element(Expression.Field(tuple, "Rest"), index - 7);
}
