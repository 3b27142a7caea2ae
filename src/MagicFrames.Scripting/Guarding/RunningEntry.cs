namespace MagicFrames.Scripting.Guarding;

/// <summary>One entry at the prompt while it runs, which another thread can ask to stop.</summary>
/// <remarks>
/// Aborting a thread could leave the program's state broken. So an entry stops only where it could have thrown anyway:
/// in a wait, and at the checks that <see cref="GuardWriter"/> puts in its own loops and functions.
/// </remarks>
internal sealed class RunningEntry
{
    /// <summary>It flows to the tasks that an entry starts, which then stop with it.</summary>
    private static readonly AsyncLocal<RunningEntry?> Ambient = new();

    /// <summary>Spares the checks a look at <see cref="Ambient"/> until there is something to find.</summary>
    private static volatile bool wasAnyStopped;

    private readonly Lock gate = new();
    private volatile Thread? thread;
    private volatile bool isStopped;

    /// <summary>The entry that has called this code, and is still running.</summary>
    public static RunningEntry? Current => Ambient.Value is { thread: not null } entry ? entry : null;

    /// <summary>Whether this code belongs to an entry that was told to stop.</summary>
    public static bool MustStop => wasAnyStopped && Ambient.Value is { isStopped: true };

    public bool IsStopped => isStopped;

    /// <summary>
    /// Where the entry's prompt has the console, the lock by which it lends that to prompts that the entry reaches.
    /// </summary>
    public Lock? ConsoleGate { get; init; }

    public T Run<T>(Func<T> work)
    {
        var outer = Ambient.Value;
        Ambient.Value = this;
        try
        {
            lock (gate)
            {
                thread = Thread.CurrentThread;
            }

            return isStopped ? throw new OperationCanceledException() : work();
        }
        finally
        {
            LeaveThread();
            Ambient.Value = outer;
        }
    }

    public void Stop()
    {
        lock (gate)
        {
            wasAnyStopped = true;
            isStopped = true;
            thread?.Interrupt();
        }
    }

    /// <summary>An interrupt that met no wait is still pending, and must not reach the program's next one.</summary>
    private void LeaveThread()
    {
        while (thread is not null)
        {
            try
            {
                lock (gate)
                {
                    thread = null;
                }

                if (isStopped)
                {
                    Thread.Sleep(0);
                }
            }
            catch (ThreadInterruptedException)
            {
                // That was the pending one.
            }
        }
    }
}
