using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>Reads from an object that was not copied at the throw only what cannot have changed since.</summary>
internal static class Unchanging
{
    public static ValueView ViewOf(Part part, ReadLimits limits)
    {
        var value = part.Value!;
        var view = ValueReader.Read(value, limits);
        if (value is ValueView)
        {
            return view;
        }

        // A struct from a variable or field of its own type is in a box that nobody else has.
        var isPrivateCopy = value is ValueType && part.DeclaredType is { IsValueType: true };
        if (isPrivateCopy && Buffers.InlineElementOf(value.GetType()) is not null)
        {
            return view;
        }

        if (!view.CannotChange)
        {
            return ValueView.NotCopied(value);
        }

        if (isPrivateCopy || view.Members is null)
        {
            return view;
        }

        return view with
        {
            Members = [.. view.Members.Select(KeepIfReadOnly)],
        };
    }

    private static Part KeepIfReadOnly(Part member) =>
        member.Field is { Field.IsInitOnly: false } ? member with { Value = ValueView.NotCopiedField } : member;
}
