using System.Runtime.ExceptionServices;

namespace MagicFrames.Scripting.Parsing;

/// <summary>Runs the compiler's work on a thread of its own, however little stack the caller has left.</summary>
internal static class LargeStack
{
    // Only the pages that are used take memory.
    private const int Size = 128 * 1024 * 1024;

    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        Run(() =>
        {
            result = work();
        });
        return result;
    }

    public static void Run(Action work)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Work, Size) { IsBackground = true, Name = "MagicFrames compiler" };
        thread.UnsafeStart();
        thread.Join();
        failure?.Throw();

        void Work()
        {
            try
            {
                work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
