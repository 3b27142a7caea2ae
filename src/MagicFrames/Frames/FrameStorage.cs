using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Frames;

namespace MagicFrames.CompilerServices;

/// <summary>
/// Holds a caller's variables for one call, then goes back to its thread's pool. Rewritten code ends a call with
/// <see cref="End"/>, an <see cref="IsSet"/> and a <see cref="Take"/> for each variable, and <see cref="Release"/>.
/// </summary>
/// <remarks>
/// The version is odd during a call and never repeats, so a <see cref="Frame"/> that outlives its call fails its check
/// instead of reading another call's values. The owning thread writes without a lock. Any other thread first makes the
/// storage <i>shared</i>: <see cref="End"/> then takes the lock, and the storage is never used again.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FrameStorage
{
    internal const int NoThread = -1;

    /// <summary>How many slots the lock-free mask of set variables has room for.</summary>
    internal const int MaskWidth = 64;

    private readonly int ownerThread;
    private readonly bool holdsReferences;
    private long version;
    private long versionAtFirstUseOfSite;
    private volatile bool shared;
    private HashSet<int>? setUnderLock;

    private protected FrameStorage(int ownerThread, bool holdsReferences)
    {
        this.ownerThread = ownerThread;
        this.holdsReferences = holdsReferences;
        shared = ownerThread == NoThread;
    }

    /// <summary>The frame of the call in progress, for a second parameter that takes it.</summary>
    public Frame Frame => new(this, version);

    internal FrameShape Shape { get; private protected set; } = null!;

    /// <summary>A bit for each of the first variables, which says that the owning thread has set it.</summary>
    internal ulong SetMask { get; set; }

    /// <summary>The top of the live stack when the call began.</summary>
    internal StackNode? Below { get; set; }

    /// <summary>This call's own entry on the live stack, when its method is <c>[Inspectable]</c>.</summary>
    internal StackNode? Node { get; set; }

    internal bool IsOwnThread => ownerThread == Environment.CurrentManagedThreadId;

    internal bool IsFree => IsBetweenCalls && !shared;

    internal bool IsRetired => IsBetweenCalls && shared;

    /// <summary>The pool's first storage, for a spare that must be handed back to it.</summary>
    internal FrameStorage? Home { get; set; }

    internal FrameStorage? NextSpare { get; set; }

    private bool IsBetweenCalls => (version & 1) == 0;

    /// <summary>Ends the call, so that its frame throws from now on. True when a variable was set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool End()
    {
        Volatile.Write(ref version, version + 1);
        return shared ? EndShared() : SetMask != 0;
    }

    /// <summary>Whether the callee set the variable at this index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSet(int index) =>
        (index < MaskWidth && (SetMask & (1UL << index)) != 0) || (setUnderLock is not null && IsSetUnderLock(index));

    /// <summary>Copies the value at this index to its variable. Always true, to stand in an expression.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take<T>(int index, out T variable)
    {
        variable = Read<T>(index);
        return true;
    }

    /// <summary>The value at this index, for a target that cannot be passed as <c>out</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(int index) => At<T>(Shape.Offsets[index]);

    /// <summary>Follows an early write-back, so that the call's end does not repeat it. Always true.</summary>
    public bool ForgetWrites()
    {
        lock (this)
        {
            SetMask = 0;
            setUnderLock = null;
            return true;
        }
    }

    /// <summary>Returns the storage to its pool and clears the caller's reference to it. Always true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Release(out FrameStorage? lease)
    {
        lease = null;
        SetMask = 0;
        if (holdsReferences || Below is not null || Node is not null || Home is not null)
        {
            CleanUp();
        }

        return true;
    }

    /// <summary>Whether the call with this version is still in progress, and so was during any earlier read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsAt(long expected)
    {
        Volatile.ReadBarrier();
        return Volatile.Read(ref version) == expected;
    }

    /// <summary>A stored value. Offsets count from the version field, so no value has the offset 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref T At<T>(int offset) =>
        ref Unsafe.As<long, T>(ref Unsafe.AddByteOffset(ref version, (nint)(uint)offset));

    /// <summary>The site of a call that has ended, unless the storage has served another site since.</summary>
    internal Site? SiteAt(long endedVersion)
    {
        // The site is read first, so that the test covers it.
        var site = Shape.Site;
        return endedVersion > Volatile.Read(ref versionAtFirstUseOfSite) ? site : null;
    }

    internal int OffsetOf<T>(ref T value) => (int)Unsafe.ByteOffset(ref version, ref Unsafe.As<T, long>(ref value));

    internal void Write<T>(Frame frame, int index, int offset, T value)
    {
        if (index < MaskWidth && IsOwnThread)
        {
            frame.EnsureLive();
            At<T>(offset) = value;
            SetMask |= 1UL << index;
            return;
        }

        // One lock round both steps, so that the frame cannot end between them.
        lock (this)
        {
            Lend<T>(frame, offset) = value;
            NoteWrite(frame, index);
        }
    }

    /// <summary>
    /// A reference to a stored value, to be used only while the calling method runs. It never reaches another call's
    /// values: the owning thread cannot end the frame meanwhile, and for any other the storage is not used again.
    /// </summary>
    internal ref T Lend<T>(Frame frame, int offset)
    {
        if (IsOwnThread)
        {
            frame.EnsureLive();
            return ref At<T>(offset);
        }

        lock (this)
        {
            ShareUnderLock(frame);
            return ref At<T>(offset);
        }
    }

    /// <summary>Has a value written back that was changed through <see cref="Lend"/>.</summary>
    internal void NoteWrite(Frame frame, int index)
    {
        if (index < MaskWidth && IsOwnThread)
        {
            frame.EnsureLive();
            SetMask |= 1UL << index;
            return;
        }

        lock (this)
        {
            ShareUnderLock(frame);
            (setUnderLock ??= []).Add(index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected Frame Begin()
    {
        if (LiveStack.IsInUse)
        {
            Below = LiveStack.Top;
        }

        return new Frame(this, ++version);
    }

    private protected void BeginSite() => Volatile.Write(ref versionAtFirstUseOfSite, version);

    private protected abstract void ClearValues();

    /// <summary>Throws if the frame has ended. Otherwise it cannot end until the lock is released.</summary>
    private void ShareUnderLock(Frame frame)
    {
        frame.EnsureLive();
        var needsBarrier = !shared && !IsOwnThread;
        shared = true;
        if (needsBarrier)
        {
            // End has no fence of its own. After this one, either it sees 'shared' or we see its new version.
            Interlocked.MemoryBarrierProcessWide();
            frame.EnsureLive();
        }
    }

    private bool EndShared()
    {
        lock (this)
        {
            return SetMask != 0 || setUnderLock is not null;
        }
    }

    private bool IsSetUnderLock(int index)
    {
        lock (this)
        {
            return setUnderLock!.Contains(index);
        }
    }

    private void CleanUp()
    {
        Volatile.WriteBarrier();
        ClearValues();
        Node?.Pop();
        Node = null;
        Below = null;
        if (Home is { } home && !shared)
        {
            NextSpare = home.NextSpare;
            home.NextSpare = this;
        }
    }
}
