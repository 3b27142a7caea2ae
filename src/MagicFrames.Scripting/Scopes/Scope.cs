using System.Runtime.CompilerServices;
using MagicFrames.Frames;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Scopes;

/// <summary>What code can name in the frames of one shape.</summary>
internal sealed class Scope
{
    private const string DefaultImports = """
        using System;
        using System.Collections.Generic;
        using System.IO;
        using System.Linq;
        using System.Threading;
        using System.Threading.Tasks;
        """;

    private static readonly ConditionalWeakTable<FrameShape, Scope> ByShape = [];

    private Scope(FrameShape shape)
    {
        var site = shape.Site;
        Shape = shape;
        Members = new CallerMembers(site.DeclaringType);
        Slot[] slots = [.. shape.All.Where(IsVariable), .. shape.This is null ? [] : new[] { shape.This }];
        Slots = slots;
        Variables =
        [
            .. slots.Select((slot, index) => new ScopeVariable(slot.Name, slot.Type, slot.TupleNames, index, slot)),
        ];

        // An exception's frames record no call, and no usings.
        Imports = (site.Text.Length == 0 ? DefaultImports : site.Imports).Split(
            '\n',
            StringSplitOptions.RemoveEmptyEntries
        );
        Signature = new ScopeSignature(
            $"{site.File}:{site.Line}:{site.Column}:{string.Join(',', slots.Select(slot => $"{slot.Name}{(slot.IsWritable ? '=' : '.')}"))}",
            [site.DeclaringType, .. slots.Select(slot => slot.Type)]
        );
    }

    public FrameShape Shape { get; }

    public CallerMembers Members { get; }

    /// <summary>What compiled code is given beside the frame, by <see cref="ScopeVariable.Index"/>.</summary>
    public object[] Slots { get; }

    public IReadOnlyList<ScopeVariable> Variables { get; }

    /// <summary>The caller's using directives, less those found to name something that is not there at run time.</summary>
    public string[] Imports { get; set; }

    public ScopeSignature Signature { get; }

    public ScopeVariable? This => Shape.This is null ? null : Variables[^1];

    public static Scope Of(FrameShape shape) => ByShape.GetOrAdd(shape, static shape => new Scope(shape));

    public ScopeVariable? Find(string name) =>
        Variables.FirstOrDefault(variable => variable.Name == name && variable.Slot!.Kind != NameKind.This);

    /// <summary>
    /// A live frame's fields are used in place, as members, so that code sees what the methods it calls do to them. A
    /// primary constructor's parameter is no member, and a snapshot has its own copies.
    /// </summary>
    private bool IsVariable(Slot slot) =>
        slot.Kind.IsVariable() || slot is CopiedSlot || (slot is not IFieldSlot && Members.Find(slot.Name) is null);
}

/// <summary>A variable of the frame or, with no slot, one that an earlier entry at the prompt declared.</summary>
internal sealed record ScopeVariable(string Name, Type Type, string? TupleNames, int Index, Slot? Slot)
{
    public bool IsWritable => Slot?.IsWritable ?? true;

    public bool IsMutableStruct =>
        Type is { IsValueType: true, IsPrimitive: false, IsEnum: false }
        && Nullable.GetUnderlyingType(Type) is null
        && !Type.IsDefined(typeof(IsReadOnlyAttribute), inherit: false);
}

/// <summary>Equal for scopes that can run the same compiled code, such as two snapshots from one site. It holds no values.</summary>
internal sealed class ScopeSignature(string names, Type[] types) : IEquatable<ScopeSignature>
{
    private readonly string names = names;
    private readonly Type[] types = types;
    private readonly int hash = HashCode.Combine(names, types[^1]);

    public bool Equals(ScopeSignature? other) =>
        ReferenceEquals(this, other) || (names == other?.names && types.SequenceEqual(other.types));

    public override bool Equals(object? obj) => Equals(obj as ScopeSignature);

    public override int GetHashCode() => hash;
}
