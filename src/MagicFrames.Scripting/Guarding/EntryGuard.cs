using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Scripting.Guarding;

namespace MagicFrames.CompilerServices;

/// <summary>What code typed at the prompt calls, so that a slip in it throws and does not end the process.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EntryGuard
{
    /// <summary>Less than what <see cref="RuntimeHelpers.EnsureSufficientExecutionStack"/> makes sure of.</summary>
    private const int MostStackBytes = 32 * 1024;

    /// <summary>Throws if the entry was told to stop.</summary>
    public static void Check()
    {
        if (RunningEntry.MustStop)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Gives the result of an <c>await</c>, unless the entry was told to stop meanwhile.</summary>
    public static T Checked<T>(T result)
    {
        Check();
        return result;
    }

    /// <summary>As <see cref="Check"/>, and throws before the stack overflows. Always true.</summary>
    public static bool Enter()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Check();
        return true;
    }

    /// <summary>Gives the length for a <c>stackalloc</c>, if the stack is sure to have room for it.</summary>
    public static int StackLength<T>(int length)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var bytes = (long)length * Unsafe.SizeOf<T>();
        return bytes is >= 0 and <= MostStackBytes
            ? length
            : throw new InsufficientExecutionStackException(
                $"At the prompt, stackalloc takes from 0 to {MostStackBytes} bytes. Use an array."
            );
    }

    /// <summary>Prints an exception that nothing else would catch.</summary>
    public static void Report(Exception exception)
    {
        if (!RunningEntry.MustStop)
        {
            Inspect.WriteLine($"Code from the prompt threw in the background. {ExceptionText.Of(exception)}");
        }
    }

    /// <summary>Wraps what a thread starts with, so that its exception is printed.</summary>
    public static Action Reporting(Action start) => () => Reporting(_ => start())(null);

    /// <summary>Wraps what a thread or timer starts with, so that its exception is printed.</summary>
    public static Action<object?> Reporting(Action<object?> start) =>
        state =>
        {
            try
            {
                start(state);
            }
            catch (Exception exception)
            {
                Report(exception);
            }
        };
}
