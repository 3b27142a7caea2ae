using System.Diagnostics.CodeAnalysis;

namespace MagicFrames.MagicCalls;

/// <summary>Awaits a boxed task or value task whose result type is known only at run time.</summary>
internal static class Awaitables
{
    /// <summary>What awaiting the type gives (<c>void</c> for nothing), or null when it is no task.</summary>
    public static Type? ResultType(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (definition == typeof(Task<>) || definition == typeof(ValueTask<>))
        {
            return type.GetGenericArguments()[0];
        }

        return type == typeof(ValueTask) || typeof(Task).IsAssignableFrom(type) ? typeof(void) : null;
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2070",
        Justification = "The base library's awaitables are known by name. A user's that nothing awaits may be missed."
    )]
    public static bool HasAwaiter(Type type)
    {
        var isOfBaseLibrary =
            type.Namespace == "System.Runtime.CompilerServices"
            && type.Name.Contains("Awaitable", StringComparison.Ordinal);
        return isOfBaseLibrary || type.GetMethod("GetAwaiter", Type.EmptyTypes) is not null;
    }

    [DynamicDependency(nameof(ValueTask<>.AsTask), typeof(ValueTask<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Kept by the dynamic dependency.")]
    public static Task AsTask(object awaitable) =>
        awaitable switch
        {
            Task task => task,
            ValueTask valueTask => valueTask.AsTask(),
            _ => (Task)awaitable.GetType().GetMethod(nameof(ValueTask<>.AsTask))!.Invoke(awaitable, null)!,
        };

    [DynamicDependency(nameof(Task<>.Result), typeof(Task<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Kept by the dynamic dependency.")]
    public static object? ResultOf(Task completed) =>
        completed.GetType().GetProperty(nameof(Task<>.Result))!.GetValue(completed);
}
