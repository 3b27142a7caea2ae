using MagicFrames.Basics;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>Makes views from sequences of any length, and takes no more of one than is shown.</summary>
internal static class Views
{
    public static ValueView Labelled(object value) => new() { Label = TypeNames.OfValue(value) };

    public static ValueView Note(string text) => new() { Label = text };

    /// <summary>Stands for a value whose state cannot be read.</summary>
    public static ValueView Opaque(string label) => new() { Label = label, IsOpaque = true };

    public static ValueView Members(IEnumerable<Part> parts, int? count, ReadLimits limits) =>
        Limited(parts, count, limits, out var taken) with
        {
            Members = taken,
        };

    public static ValueView Items(IEnumerable<object?> items, int? count, ReadLimits limits) =>
        Limited(items.Select(item => Part.Item(item)), count, limits, out var taken) with
        {
            Items = taken,
        };

    public static ValueView Entries(IEnumerable<Part> parts, int? count, ReadLimits limits) =>
        Limited(parts, count, limits, out var taken) with
        {
            Entries = taken,
        };

    /// <summary>A piece of a string, as the value of a part.</summary>
    public static object Text(ReadOnlySpan<char> text, ReadLimits limits) =>
        text.Length <= limits.Characters
            ? text.ToString()
            : TextViews.Of(text[..limits.Characters].ToString(), text.Length);

    /// <summary>
    /// A JSON token that holds one value. It keeps its label, because a cast of it to that value's type would fail.
    /// </summary>
    public static ValueView OfLeaf(object? leaf, string label) =>
        new() { Label = label, Arguments = [Part.Item(leaf)] };

    /// <summary>JSON has one kind of number, so the type that happens to hold one gets no suffix.</summary>
    public static object? WithoutSuffix(object? value, ReadLimits limits)
    {
        var isNumber = value is int or long or double or float or decimal or uint or ulong or short or ushort or byte;
        return isNumber ? Scalars.ViewOf(value!, limits.Digits) : value;
    }

    private static ValueView Limited(IEnumerable<Part> parts, int? count, ReadLimits limits, out List<Part> taken)
    {
        taken = [];
        foreach (var part in parts)
        {
            if (taken.Count == limits.Items)
            {
                return new ValueView { HasMore = true, Count = count };
            }

            taken.Add(part);
        }

        return new ValueView();
    }
}
