namespace MagicFrames.Scripting.Prompting;

/// <summary>The keys typed while a prompt is open. Until it is disposed, Ctrl+C is a key like any other.</summary>
/// <remarks>
/// The editor takes keys that arrive together for pasted text, in which Enter, Tab and Backspace do nothing of their
/// own. Keys also arrive together when they are typed while the compiler is busy. So this class hands them over in
/// bursts, and keeps in one burst only text, an escape sequence, or several lines.
/// </remarks>
internal sealed class Keyboard : IDisposable
{
    private const char ControlC = '\x03';
    private const char ControlBackslash = '\x1c';

    private readonly bool treatedControlCAsInput = Console.TreatControlCAsInput;
    private readonly LinkedList<Queue<ConsoleKeyInfo>> bursts = [];
    private Queue<ConsoleKeyInfo> current = [];

    public Keyboard() => Console.TreatControlCAsInput = true;

    /// <summary>Whether more keys came together with the last one.</summary>
    public bool IsInBurst => current.Count > 0;

    public ConsoleKeyInfo Read()
    {
        if (!IsInBurst)
        {
            if (bursts.Count == 0)
            {
                Keep([Console.ReadKey(intercept: true), .. Waiting()]);
            }

            current = bursts.First!.Value;
            bursts.RemoveFirst();
        }

        return current.Dequeue();
    }

    /// <summary>Makes these the next keys, one at a time, as if they had been typed.</summary>
    public void Press(params ReadOnlySpan<ConsoleKeyInfo> keys)
    {
        for (var i = keys.Length - 1; i >= 0; i--)
        {
            bursts.AddFirst(new Queue<ConsoleKeyInfo>([keys[i]]));
        }
    }

    /// <summary>Whether Ctrl+C or Ctrl+\ has been pressed. Other keys are kept for the next entry.</summary>
    public bool TakeInterrupt()
    {
        var keys = Waiting();
        var last = keys.FindLastIndex(key => key.KeyChar is ControlC or ControlBackslash);
        if (last >= 0)
        {
            // As in a shell, what was typed ahead is dropped with the entry.
            bursts.Clear();
        }

        Keep(keys[(last + 1)..]);
        return last >= 0;
    }

    public void Dispose()
    {
        try
        {
            Console.TreatControlCAsInput = treatedControlCAsInput;
        }
        catch (IOException)
        {
            // The terminal has gone, and the program goes on without it.
        }
    }

    private static List<ConsoleKeyInfo> Waiting()
    {
        var keys = new List<ConsoleKeyInfo>();
        while (Console.KeyAvailable)
        {
            keys.Add(Console.ReadKey(intercept: true));
        }

        return keys;
    }

    private static bool IsText(ConsoleKeyInfo key) => !char.IsControl(key.KeyChar);

    private static bool IsSeveralLines(List<ConsoleKeyInfo> keys)
    {
        var firstEnter = keys.FindIndex(key => key.Key == ConsoleKey.Enter);
        return firstEnter >= 0 && keys.FindLastIndex(IsText) > firstEnter;
    }

    private void Keep(List<ConsoleKeyInfo> keys)
    {
        var isOneBurst = keys is [{ Key: ConsoleKey.Escape }, ..] || IsSeveralLines(keys);
        for (var i = 0; i < keys.Count; i++)
        {
            var continues = i > 0 && (isOneBurst || (IsText(keys[i - 1]) && IsText(keys[i])));
            if (!continues)
            {
                bursts.AddLast(new Queue<ConsoleKeyInfo>());
            }

            bursts.Last!.Value.Enqueue(keys[i]);
        }
    }
}
