using System.ComponentModel;
using System.Globalization;
using MagicFrames.Capturing;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>
/// One method's variables on their way onto an exception, noted from exception filters that always say no. An inner
/// block's filter adds its own variables and calls <see cref="More"/>; the next filter out goes on, until one closes.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Capture
{
    /// <summary>Takes the variables when there is nothing to note, which spares each filter a branch.</summary>
    private static readonly Capture Ignored = new(null, null);

    // The filters of one method run back to back on one thread, with no user code between them.
    [ThreadStatic]
    private static Capture? unfinished;

    private readonly List<(int Index, Type Type, object? Value)> values = [];
    private CaptureLog? destination;
    private Exception? passing;
    private object? self;
    private Frame? frame;

    private Capture(CaptureLog? destination, Exception? passing) =>
        (this.destination, this.passing) = (destination, passing);

    /// <summary>Decoding waits until somebody looks, since most exceptions are handled unseen.</summary>
    internal Frame Frame => frame ??= Decode();

    internal Place Where { get; private set; }

    /// <summary>Begins or goes on with a method's note.</summary>
    public static Capture Of(Exception exception)
    {
        var (capture, log) = (unfinished, CaptureLog.Of(exception));
        unfinished = null;
        return log.IsFull ? Ignored
            : capture?.destination == log ? capture
            : new Capture(log, exception);
    }

    /// <summary>Notes the variable that has this index in the method's description.</summary>
    public Capture Add<T>(int index, T value)
    {
        if (this != Ignored)
        {
            values.Add((index, typeof(T), value));
        }

        return this;
    }

    /// <summary>Notes two variables whose indexes follow each other.</summary>
    public Capture Add<T1, T2>(int index, T1 first, T2 second) => Add(index, first).Add(index + 1, second);

    /// <summary>Notes three variables whose indexes follow each other.</summary>
    public Capture Add<T1, T2, T3>(int index, T1 first, T2 second, T3 third) =>
        Add(index, first, second).Add(index + 2, third);

    /// <summary>Notes four variables whose indexes follow each other.</summary>
    public Capture Add<T1, T2, T3, T4>(int index, T1 first, T2 second, T3 third, T4 fourth) =>
        Add(index, first, second).Add(index + 2, third, fourth);

    /// <summary>Leaves the note for the next filter out. Always false.</summary>
    public bool More()
    {
        unfinished = this;
        return false;
    }

    /// <summary>Puts the note on the exception. Always false.</summary>
    /// <param name="declaringType">The type in which the method is written.</param>
    /// <param name="self">The method's <c>this</c>.</param>
    /// <param name="file">The source file.</param>
    /// <param name="description">
    /// <c>member|name,name|point;point</c>. A point is <c>line:mask</c> or <c>line:mask:file</c>, and the mask has a hexadecimal
    /// digit for each four variables, lowest first, that says which are in scope and assigned there. A name is followed
    /// by the tuple element names of its type, if any, each after a colon.
    /// </param>
    /// <param name="point">The index of the point that the method had reached.</param>
    public bool Close(Type declaringType, object? self, string file, string description, int point)
    {
        Capture? noted = null;
        return Close(declaringType, self, file, description, point, ref noted);
    }

    /// <summary>As the other overload, for a method that may meet an exception twice. <paramref name="noted"/> keeps this run's last note, so that a rethrow adds no second frame.</summary>
    public bool Close(Type declaringType, object? self, string file, string description, int point, ref Capture? noted)
    {
        if ((destination, passing) is ({ } log, { } exception))
        {
            (destination, passing, this.self, Where) = (
                null,
                null,
                self,
                new Place(declaringType, file, description, point)
            );
            noted = log.Add(exception, this, noted);
        }

        return false;
    }

    private Frame Decode()
    {
        var parts = Where.Description.Split('|', 3);
        var names = Array.ConvertAll(parts[1].Split(','), name => name.Split(':', 2));
        var point = parts[2].Split(';')[Where.Point].Split(':', 3);
        var slots = values
            .Where(value =>
                value.Index / 4 < point[1].Length
                && (Convert.ToInt32(point[1].Substring(value.Index / 4, 1), 16) & (1 << (value.Index % 4))) != 0
            )
            .OrderBy(value => value.Index)
            .Select(
                Slot (value) =>
                    new CopiedSlot(names[value.Index][0], value.Type, NameKind.Writable, value.Value)
                    {
                        TupleNames = names[value.Index].ElementAtOrDefault(1)?.Replace(':', ','),
                    }
            )
            .ToList();
        if (self is not null)
        {
            slots.Add(new CopiedSlot("this", Where.DeclaringType, NameKind.This, self));
        }

        var file = point.Length > 2 ? Uri.UnescapeDataString(point[2]) : Where.File;
        var site = new Site(
            file,
            int.Parse(point[0], CultureInfo.InvariantCulture),
            0,
            Where.DeclaringType,
            parts[0],
            "",
            "",
            null,
            null,
            null
        );
        return FrameCopy.Of(new FrameShape(site, [.. slots], [], null));
    }

    internal readonly record struct Place(Type DeclaringType, string File, string Description, int Point);
}
