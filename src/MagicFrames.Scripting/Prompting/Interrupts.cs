using System.Diagnostics;
using MagicFrames.Scripting.Guarding;

namespace MagicFrames.Scripting.Prompting;

/// <summary>While a prompt is open, makes Ctrl+C and Ctrl+\ stop the running entry instead of the program.</summary>
/// <remarks>
/// With a <see cref="Keyboard"/> they are read as keys, since as signals they would also reach the program's own
/// handlers, and a web host would shut down. Without one, the signal is cancelled.
/// </remarks>
internal sealed class Interrupts : IDisposable
{
    private const string Unstoppable =
        "The entry is in code that cannot be stopped. Wait for it, or press Ctrl+C again to end the program.";

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(30);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(3);

    private readonly Keyboard? keyboard;
    private readonly TextWriter output;
    private volatile Watcher? watcher;

    public Interrupts(Keyboard? keyboard, TextWriter output)
    {
        this.keyboard = keyboard;
        this.output = output;
        Console.CancelKeyPress += OnSignal;
    }

    /// <summary>Listens for the keys until the result is disposed.</summary>
    public IDisposable Watch(RunningEntry entry) => watcher = new Watcher(this, entry);

    public void Dispose() => Console.CancelKeyPress -= OnSignal;

    private void OnSignal(object? sender, ConsoleCancelEventArgs signal)
    {
        var current = watcher;
        current?.NoteSignal();
        if (current is not { HasGivenUp: true })
        {
            signal.Cancel = true;
        }
    }

    private sealed class Watcher : IDisposable
    {
        private readonly Interrupts owner;
        private readonly RunningEntry entry;
        private readonly ManualResetEventSlim ended = new();
        private readonly Stopwatch sinceStop = new();
        private readonly Thread thread;
        private volatile bool wasSignalled;
        private volatile bool hasGivenUp;

        public Watcher(Interrupts owner, RunningEntry entry)
        {
            this.owner = owner;
            this.entry = entry;
            thread = new Thread(Poll) { IsBackground = true, Name = "MagicFrames Ctrl+C" };
            thread.UnsafeStart();
        }

        /// <summary>Whether the user has been told that the next Ctrl+C is for the program.</summary>
        public bool HasGivenUp => hasGivenUp;

        public void NoteSignal() => wasSignalled = true;

        public void Dispose()
        {
            ended.Set();
            thread.Join();
            ended.Dispose();
            owner.watcher = null;
            if (hasGivenUp && owner.keyboard is not null)
            {
                Console.TreatControlCAsInput = true;
            }
        }

        private void Poll()
        {
            var gate = entry.ConsoleGate!;
            while (!ended.Wait(PollInterval) && !hasGivenUp)
            {
                if (!gate.TryEnter())
                {
                    // The entry has reached another prompt, and what is typed is for that one.
                    wasSignalled = false;
                    continue;
                }

                try
                {
                    Look();
                }
                catch (Exception exception) when (exception is IOException or InvalidOperationException)
                {
                    // The terminal has gone. On this thread, an exception would end the program.
                    return;
                }
                finally
                {
                    gate.Exit();
                }
            }
        }

        private void Look()
        {
            var wasPressed = owner.keyboard?.TakeInterrupt() == true;
            if ((wasPressed || wasSignalled) && !entry.IsStopped)
            {
                entry.Stop();
                sinceStop.Start();
            }

            if (sinceStop.Elapsed > TimeToStop)
            {
                hasGivenUp = true;
                Console.TreatControlCAsInput = false;
                owner.output.WriteLine(Unstoppable);
            }
        }
    }
}
