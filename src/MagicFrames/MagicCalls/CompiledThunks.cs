using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>
/// Compiles, where there is a JIT, the thunks that the build would have generated had it seen the function. They are
/// written as IL, because an expression tree cannot pass on a reference that a method returns.
/// </summary>
[RequiresDynamicCode("Generates methods over the function's own types.")]
internal static class CompiledThunks
{
    private static readonly ConditionalWeakTable<MethodInfo, ThunkPair> ByCallee = [];

    public static ThunkPair For(MethodInfo callee, MagicFunction function) =>
        ByCallee.GetOrAdd(callee, Compile, function);

    private static ThunkPair Compile(MethodInfo callee, MagicFunction function)
    {
        var bound = new BoundThunkEmitter(callee, function).Emit();
        var frameless = function.IsPlain ? new FramelessThunkEmitter(callee, function).Emit() : null;
        return new ThunkPair(bound, frameless);
    }
}
