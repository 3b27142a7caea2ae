using System.Reflection;
using System.Runtime.CompilerServices;
using MagicFrames.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>The thunk for a function that the build did not see, where no code can be generated: Native AOT.</summary>
/// <remarks>
/// Reflection copies <c>ref</c> arguments back only on return, so a function that throws writes nothing.
/// </remarks>
internal static class ReflectionThunks
{
    public static Thunk For(MethodInfo callee, MagicFunction function) =>
        (object? target, ref BoundCall call) =>
        {
            var (binding, frame, next) = (call.Binding, call.Frame, call.Next);
            var given = Array.ConvertAll(binding.Links[..function.ParameterCount], link => link.Read(frame, next));
            object?[] arguments = [.. given];
            var result = callee.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
            for (var i = 0; i < arguments.Length; i++)
            {
                var passing = function.ParametersAndResults[i].Passing;
                if (
                    passing == Passing.Out
                    || (passing == Passing.Ref && !RuntimeHelpers.Equals(given[i], arguments[i]))
                )
                {
                    binding.Links[i].Write(frame, arguments[i]);
                }
            }

            if (function.ThunkStoresTuple)
            {
                binding.StoreTuple(result, frame);
            }

            return result;
        };
}
