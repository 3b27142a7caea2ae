using System.Diagnostics;
using MagicFrames.Basics;

namespace MagicFrames.Capturing;

/// <summary>
/// The methods that this thread was running when a filter read them. A reading costs about as much as a throw.
/// </summary>
/// <remarks>
/// A filter runs on top of the throw, so its method is on the stack twice: once as itself, and once as the filter. The
/// JIT may inline any of the runtime's methods or ours, so nothing here expects a certain one.
/// </remarks>
internal sealed class CallStack
{
    private readonly StackTrace trace = new(fNeedFileInfo: false);

    /// <summary>
    /// Outermost first, so that a running method has the same index in every reading. The last one is the filter.
    /// </summary>
    public Method[] Methods =>
        field ??= [
            .. trace
                .GetFrames()
                .Select(Method.Of)
                .SkipWhile(method => method.IsOurs)
                .Where(method => !method.PassesAnExceptionOn)
                .Reverse(),
        ];

    /// <summary>The index of the method whose filter is running, or -1.</summary>
    public int Owner => Methods is [.., var filter] ? UpToTheThrow(from: 0).LastIndexOf(filter) : -1;

    /// <summary>The methods from an index up to the one that threw.</summary>
    public ReadOnlySpan<Method> UpToTheThrow(int from) => from < Methods.Length ? Methods.AsSpan(from..^1) : [];

    /// <summary>The index of the innermost method that may have been running ever since an earlier reading.</summary>
    public int LastInCommonWith(CallStack earlier) => Methods.AsSpan().CommonPrefixLength(earlier.Methods) - 1;

    /// <summary>Whether a method is failing its task, so that those above it are what awaited that.</summary>
    public bool IsFailingItsTask(int index) =>
        index >= 0
        && Methods.Skip(index + 1).TakeWhile(method => method.MayBeAScheduler).Any(method => method.FailsATask);

    /// <param name="Type">The name of its type; null if the runtime has none.</param>
    /// <param name="Name">Null likewise.</param>
    internal readonly record struct Method(string? Type, string? Name)
    {
        /// <summary>Whether it is the thread pool's or a task's own, and so runs anybody's work.</summary>
        public bool MayBeAScheduler => Type is null || IsIn("System.Threading.") || IsIn("System.Runtime.");

        public bool IsOurs => IsIn("MagicFrames.Capturing.") || IsIn("MagicFrames.CompilerServices.");

        /// <summary>Such methods differ between a filter and the handler that runs after it.</summary>
        public bool PassesAnExceptionOn => Type == "System.Runtime.EH" || IsIn("System.Runtime.ExceptionServices.");

        public bool FailsATask => Name is "SetException" or "TrySetException";

        public static Method Of(StackFrame frame) =>
            FrameNames.Of(frame) is var (type, name) ? new(type, name) : default;

        private bool IsIn(string prefix) => Type?.StartsWith(prefix, StringComparison.Ordinal) == true;
    }
}
