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
        var slots = shape.All.Where(IsVariable).ToList();
        if (shape.This is { } self)
        {
            slots.Add(self);
        }

        Slots = [.. slots];
        Variables =
        [
            .. slots.Select((slot, index) => new ScopeVariable(slot.Name, slot.Type, slot.TupleNames, index, slot)),
        ];

        // An exception's frames record no call, and no usings.
        var imports = site.Text.Length == 0 ? DefaultImports : site.Imports;
        Imports = imports.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        var names = slots.Select(slot => slot.IsWritable ? slot.Name : $"readonly {slot.Name}");
        Signature = new ScopeSignature(
            $"{site.File}:{site.Line}:{site.Column}:{string.Join(',', names)}",
            [site.DeclaringType, .. slots.Select(slot => slot.Type)]
        );
    }

    public CallSiteInfo Site => Shape.Site.Info;

    public FrameShape Shape { get; }

    public CallerMembers Members { get; }

    /// <summary>What compiled code is given beside the frame, by <see cref="ScopeVariable.Index"/>.</summary>
    public object[] Slots { get; }

    public IReadOnlyList<ScopeVariable> Variables { get; }

    /// <summary>The caller's using directives, less those that name something that is missing at run time.</summary>
    public string[] Imports { get; set; }

    public ScopeSignature Signature { get; }

    public ScopeVariable? This => Shape.This is null ? null : Variables[^1];

    public static Scope Of(FrameShape shape) => ByShape.GetOrAdd(shape, static shape => new Scope(shape));

    public ScopeVariable? Find(string name) =>
        Variables.FirstOrDefault(variable => variable.Name == name && variable.Slot!.Kind != NameKind.This);

    /// <summary>
    /// A live frame's fields are used in place, as members, so that code sees what the methods it calls do to them.
    /// A primary constructor's parameter is no member, and a snapshot has its own copies.
    /// </summary>
    private bool IsVariable(Slot slot) =>
        slot.Kind.IsVariable() || slot is CopiedSlot || (slot is not IFieldSlot && Members.Find(slot.Name) is null);
}
