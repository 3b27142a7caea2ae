using System.Runtime.Loader;
using MagicFrames.Frames;
using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Running;

internal readonly record struct CacheKey(ScopeSignature Scope, string Text, Type Result, bool IsAsync);

/// <summary>
/// One text in the cache. It is added before it is compiled, so that other threads wait instead of compiling too.
/// </summary>
internal abstract class CacheEntry(CacheKey key)
{
    private bool isUsed;

    /// <summary>Boxed, so that it is read and cleared in one step.</summary>
    private volatile object? key = key;

    /// <summary>Null once the entry has left the cache.</summary>
    public CacheKey? Key => (CacheKey?)key;

    public CompiledCode? Compiled { get; protected set; }

    public void NoteUse()
    {
        // Not writing keeps the cache line shared between threads.
        if (!isUsed)
        {
            isUsed = true;
        }
    }

    public bool DependsOn(AssemblyLoadContext context) =>
        Compiled?.Dependencies.Any(assembly => AssemblyLoadContext.GetLoadContext(assembly) == context) == true;

    /// <summary>Whether it was used since this was last asked.</summary>
    public bool TakeUsed() => Interlocked.Exchange(ref isUsed, false);

    /// <summary>Lets go of everything. The assembly stays while its code runs or a lambda of it is held.</summary>
    public virtual void Empty()
    {
        key = null;
        Compiled?.Unload();
        Compiled = null;
    }
}

internal sealed class CacheEntry<TResult>(CacheKey key) : CacheEntry(key)
{
    public ReadyCode<TResult>? Ready { get; private set; }

    public void Fill(CompiledCode compiled, ReadyCode<TResult> ready)
    {
        Compiled = compiled;
        Ready = ready;
    }

    public override void Empty()
    {
        base.Empty();
        Ready = null;
    }
}

/// <summary>All that a repeated call needs.</summary>
internal sealed record ReadyCode<TResult>(
    Func<Frame, object[], TResult> Function,
    string Text,
    bool IsAsync,
    FrameShape? Shape,
    object[] Slots
);
