using System.Reflection;
using System.Runtime.CompilerServices;

namespace MagicFrames.MagicCalls;

/// <summary>What a function's author wrote, which the type of a delegate to it does not keep.</summary>
/// <param name="Function">The function, as a message names it.</param>
/// <param name="Parameters">The parameters, with their names and defaults.</param>
/// <param name="Results">The element names of the tuple that it returns.</param>
/// <param name="HasAsyncBody">Whether it is declared <c>async</c>.</param>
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
