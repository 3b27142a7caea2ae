using System.ComponentModel;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.Capturing;
using MagicFrames.Describing;
using MagicFrames.Explaining;
using MagicFrames.Frames;
using MagicFrames.Shared;
using MagicFrames.Snapshots;

namespace MagicFrames.CompilerServices;

/// <summary>
/// One run of a function, with its variables as an exception passed through. They are noted from exception filters
/// that always say no. An inner block's filter adds its own variables and calls <see cref="More"/>; the next filter out
/// goes on, until one closes the note.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Capture : IThrowScene
{
    /// <summary>The <see cref="FilterDepth"/> in an assembly whose build did not say.</summary>
    internal const int UnknownDepth = int.MaxValue;

    /// <summary>Takes the variables when there is nothing to note, which spares each filter a branch.</summary>
    private static readonly Capture Ignored = new(null);

    // The filters of one function run back to back on one thread, with no user code between them.
    [ThreadStatic]
    private static Capture? unfinished;

    private NotedValues values;
    private CaptureLog? destination;
    private PointDescription? point;

    // In a box, since the users of a shared exception may read it at the same moment.
    private StrongBox<Frame>? frame;

    private Capture(CaptureLog? destination) => this.destination = destination;

    /// <summary>Made when somebody looks, since most exceptions are handled unseen.</summary>
    internal Frame Frame => (frame ??= new(MakeFrame())).Value;

    internal Place Where => new(DeclaringType, Point);

    /// <summary>The place that the function had reached: its statement, its variables and its function.</summary>
    internal PointDescription Point => point!;

    /// <summary>The function's <c>this</c>, if it has one that can be shown.</summary>
    internal object? Self { get; private set; }

    internal Type DeclaringType { get; private set; } = null!;

    /// <summary>True when no handler of the function could still end the exception as this note was taken.</summary>
    internal bool HasLeftItsMethod => FilterDepth == 0;

    /// <summary>0 for the function's outermost filter, and greater for a filter inside another.</summary>
    internal int FilterDepth { get; private set; }

    /// <summary>The objects that its variables refer to, as they were at the throw.</summary>
    internal Snapshot Snapshot { get; private set; } = Snapshot.None;

    PointDescription IThrowScene.Point => Point;

    Type IThrowScene.DeclaringType => DeclaringType;

    object? IThrowScene.Self => Self;

    /// <summary>Begins or goes on with a function's note.</summary>
    public static Capture Of(Exception exception)
    {
        var begun = unfinished;
        unfinished = null;
        var log = CaptureLog.Of(exception);
        if (!log.MayHaveRoom())
        {
            return Ignored;
        }

        return begun?.destination == log ? begun : new Capture(log);
    }

    /// <summary>Notes the variable that has this slot in the function's description.</summary>
    public Capture Add<T>(int index, T value)
    {
        if (Wants(index))
        {
            Keep(new NotedValue(index, typeof(T), value));
        }

        return this;
    }

    /// <summary>Notes two variables whose slots follow each other.</summary>
    public Capture Add<T1, T2>(int index, T1 first, T2 second) => Add(index, first).Add(index + 1, second);

    /// <summary>Notes three variables whose slots follow each other.</summary>
    public Capture Add<T1, T2, T3>(int index, T1 first, T2 second, T3 third) =>
        Add(index, first, second).Add(index + 2, third);

    /// <summary>Notes four variables whose slots follow each other.</summary>
    public Capture Add<T1, T2, T3, T4>(int index, T1 first, T2 second, T3 third, T4 fourth) =>
        Add(index, first, second).Add(index + 2, third, fourth);

    /// <summary>Leaves the note for the next filter out. Always false.</summary>
    public bool More()
    {
        unfinished = this;
        return false;
    }

    /// <summary>Closes a note for an assembly whose filters carry their own descriptions. Always false.</summary>
    public bool Close(Type declaringType, object? self, string file, string description, int point)
    {
        return At(InlineDescriptions.Of(description, file).Points[point]).Close(declaringType, self);
    }

    /// <summary>Closes a note for an assembly whose filters carry their own descriptions. Always false.</summary>
    public bool Close(
        Type declaringType,
        object? self,
        string file,
        string description,
        int point,
        ref Capture? noted
    ) => At(InlineDescriptions.Of(description, file).Points[point]).Close(declaringType, self, UnknownDepth, ref noted);

    internal bool Close(Type declaringType, object? self)
    {
        Capture? noted = null;
        return Close(declaringType, self, depth: 0, ref noted);
    }

    internal bool Close(Type declaringType, object? self, int depth, ref Capture? noted)
    {
        if (destination is not { } log || point is null)
        {
            return false;
        }

        // A closed note is kept for as long as its exception is, and must not keep that alive in turn.
        destination = null;
        Self = self;
        FilterDepth = depth;
        DeclaringType = declaringType;
        noted = log.Add(this, noted);
        return false;
    }

    internal Capture AddByReference<T>(int slot, in T value) => Wants(slot) ? Add(slot, Values.Read(in value)) : this;

    internal Capture At(PointDescription reached)
    {
        if (this != Ignored)
        {
            point = reached;
        }

        return this;
    }

    /// <summary>Copies its objects, once it is known to be a new frame of the exception.</summary>
    /// <param name="previous">The frame before it, whose copies it shares; null for the first.</param>
    internal void TakeSnapshot(Capture? previous) =>
        Snapshot = Snapshot.Take(previous?.Snapshot, Point, this, static capture => capture.Roots());

    internal FrameRoots Roots() => new(Frame.Variables, Self, Point.Function.FieldsUsed, Point.Mentioned);

    bool IThrowScene.TryGetVariable(int slot, out object? value)
    {
        var noted = values.In(slot);
        value = noted?.Value;
        return noted is not null;
    }

    private void Keep(NotedValue value) => values.Add(value, expected: point?.Variables.Length ?? 0);

    /// <summary>
    /// A slot that the point does not show holds another scope's value, or none, and must not be read.
    /// </summary>
    private bool Wants(int slot) => this != Ignored && point?.Shows(slot) != false;

    internal Capture AddCopy<T>(int slot, Type spanType, ReadOnlySpan<T> span)
    {
        if (Wants(slot))
        {
            Keep(new NotedValue(slot, spanType, CopiedSpan.Of(span)));
        }

        return this;
    }

    private Frame MakeFrame()
    {
        var slots = new List<Slot>();
        foreach (var (name, slot, tupleNames) in Point.Variables)
        {
            if (values.In(slot) is { } noted)
            {
                slots.Add(new CopiedSlot(name, noted.Type, NameKind.Writable, noted.Value) { TupleNames = tupleNames });
            }
        }

        var type = DeclaringType;
        if (Self is not null)
        {
            slots.Add(new CopiedSlot("this", type, NameKind.This, Self));
        }

        var site = new Site(Point.File, Point.Line, 0, type, Point.Function.Member, "", "", null, null, null);
        return FrameCopy.Of(new FrameShape(site, [.. slots], [], null));
    }

    /// <summary>Where a capture was taken. Each instantiation of a generic type has places of its own.</summary>
    internal readonly record struct Place(Type DeclaringType, PointDescription Point);
}
