using System.Collections.ObjectModel;
using System.ComponentModel;
using MagicFrames.Basics;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.CompilerServices;

/// <summary>Everything that the build knows about one call. Rewritten code keeps one in a static field.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Site
{
    private readonly Lock gate = new();
    private string[] names = [];
    private string kinds = "";
    private Func<Field[]>? fields;
    private string?[]? tupleNames;
    private (Type Values, FrameShape Shape)[] shapes = [];

    /// <summary>Describes a call.</summary>
    public Site(
        string file,
        int line,
        int column,
        Type declaringType,
        string member,
        string text,
        string callee,
        string[]? arguments,
        string[]? targets,
        string? consumer
    )
    {
        File = file;
        Line = line;
        Column = column;
        DeclaringType = declaringType;
        IsCollectible = declaringType.IsCollectible;
        Member = member;
        Text = text;
        Callee = callee;
        Arguments = arguments?.AsReadOnly() ?? ReadOnlyCollection<string>.Empty;
        Targets = targets?.AsReadOnly() ?? ReadOnlyCollection<string>.Empty;
        Consumer = consumer;
    }

    /// <summary>The value for a <see cref="CallSiteInfo"/> parameter.</summary>
    public CallSiteInfo Info => new(this);

    internal string File { get; }

    internal int Line { get; }

    internal int Column { get; }

    internal Type DeclaringType { get; }

    internal bool IsCollectible { get; }

    internal string Member { get; }

    internal string Text { get; }

    internal string Callee { get; }

    internal IReadOnlyList<string> Arguments { get; }

    internal string?[]? ArgumentTupleNames { get; private set; }

    internal IReadOnlyList<string> Targets { get; }

    internal string? Consumer { get; }

    /// <summary>The only shape, for a site that is not in a generic method; null until it has had a frame.</summary>
    internal FrameShape? FirstShape { get; private set; }

    /// <summary>The names that code here could use but that a frame cannot reach.</summary>
    internal UnreachableNames[] Unreachable { get; private set; } = [];

    internal string? FrameParameter { get; private set; }

    /// <summary>The using directives in force, as C# text, with each enclosing namespace as one more.</summary>
    internal string Imports { get; private set; } = "";

    /// <summary>The cells of <see cref="Self.Static"/> made at this site.</summary>
    internal object[] StaticCells { get; set; } = [];

    /// <summary>Adds what a frame at this site holds.</summary>
    /// <param name="names">The stored values' names in storage order, then the names that are not held.</param>
    /// <param name="kinds">One letter for each name.</param>
    /// <param name="fields">Makes the accessors for the enclosing types' fields.</param>
    /// <param name="frameParameter">The parameter through which the calling function was given a frame.</param>
    /// <param name="imports">The using directives in force.</param>
    /// <param name="tupleNames">For each name, its type's tuple element names, comma-separated.</param>
    public Site Holding(
        string[] names,
        string kinds,
        Func<Field[]>? fields,
        string? frameParameter,
        string imports,
        string?[]? tupleNames
    )
    {
        this.names = names;
        this.kinds = kinds;
        this.fields = fields;
        this.tupleNames = tupleNames;
        FrameParameter = frameParameter;
        Imports = imports;
        return this;
    }

    /// <summary>Adds the names that code here could use but that a frame cannot reach, nearest first.</summary>
    public Site Lacking(params UnreachableNames[] lists)
    {
        Unreachable = lists;
        return this;
    }

    /// <summary>Adds, for each argument, its type's tuple element names, comma-separated.</summary>
    public Site Passing(string?[] tupleNames)
    {
        ArgumentTupleNames = tupleNames;
        return this;
    }

    /// <summary>The place, as in <c>Program.cs:13 Demo.Run</c>.</summary>
    public override string ToString() => $"{FileName(File)}:{Line} {TypeNames.Of(DeclaringType)}.{Member}";

    /// <summary>The path is the build machine's, whose separator may not be this one's.</summary>
    internal static string FileName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    internal bool Owns(FrameShape shape) => Array.Exists(shapes, known => known.Shape == shape);

    internal FrameShape ShapeFor<TValues>(FrameStorage<TValues> storage)
        where TValues : struct, IValues
    {
        if (KnownShape(typeof(TValues)) is { } known)
        {
            return known;
        }

        lock (gate)
        {
            if (KnownShape(typeof(TValues)) is { } madeMeanwhile)
            {
                return madeMeanwhile;
            }

            var shape = NewShape(storage);
            FirstShape ??= shape;
            shapes = [.. shapes, (typeof(TValues), shape)];
            return shape;
        }
    }

    private FrameShape NewShape<TValues>(FrameStorage<TValues> storage)
        where TValues : struct, IValues
    {
        var collector = new SlotCollector(storage, names, kinds, tupleNames);
        storage.Values.Describe(collector);
        var absent = new Dictionary<string, NameKind>();
        for (var i = collector.Slots.Count; i < names.Length; i++)
        {
            absent.TryAdd(names[i], (NameKind)kinds[i]);
        }

        return new FrameShape(this, [.. collector.Slots], absent, fields is null ? null : FieldSlots)
        {
            ValuesOffset = storage.OffsetOf(ref storage.Values),
        };
    }

    private IEnumerable<Slot> FieldSlots() => fields!().Select(field => field.Slot);

    private FrameShape? KnownShape(Type values)
    {
        foreach (var (type, shape) in shapes)
        {
            if (ReferenceEquals(type, values))
            {
                return shape;
            }
        }

        return null;
    }
}
