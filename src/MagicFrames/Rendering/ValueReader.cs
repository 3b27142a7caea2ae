using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MagicFrames.Basics;
using MagicFrames.EverydayValues;
using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>Reads one level of any value as it is now, and runs no user code.</summary>
internal sealed class ValueReader
{
    private static readonly ConditionalWeakTable<Type, ValueReader> ByType = [];

    private readonly string label;
    private readonly bool isConstant;
    private readonly Func<object, ReadLimits, ValueView?>? readEverydayValue;
    private readonly Func<object, ReadLimits, ValueView?> read;

    private ValueReader(Type type)
    {
        label = ObjectViews.LabelOf(type);
        isConstant = Scalars.Covers(type);
        readEverydayValue = EverydayViews.ReaderFor(type);
        read = ChooseWayToRead(type);
    }

    /// <summary>Whether the value has no parts and never changes, so that it needs no copy.</summary>
    public static bool IsConstant([NotNullWhen(false)] object? value) =>
        value is null or string or int or bool || For(value).isConstant;

    /// <summary>Never throws: whatever goes wrong with one value, the report that it is part of matters more.</summary>
    public static ValueView Read(object value, ReadLimits limits)
    {
        try
        {
            return value switch
            {
                ValueView view => view,
                string text => new ValueView { Text = text, CannotChange = true },
                CopiedSpan span => CollectionViews.Of(span, limits),
                ArrayRow row => CollectionViews.Of(row, limits.Items),
                _ => For(value).ReadByType(value, limits),
            };
        }
        catch (Exception exception)
        {
            return ValueView.Unreadable(exception);
        }
    }

    private static ValueReader For(object value) => ByType.GetOrAdd(value.GetType(), static type => new(type));

    // An iterator is named <Method>d__1, or <<Method>g__Local|0_0>d.
    private static bool IsLazySequence(Type type)
    {
        var isIterator =
            type.IsNested && type.Name.StartsWith('<') && type.Name.Contains(">d", StringComparison.Ordinal);
        var isQuery = type.Namespace == "System.Linq" && typeof(IEnumerable).IsAssignableFrom(type);
        return isIterator || (isQuery && Platform.Owns(type));
    }

    private ValueView ReadByType(object value, ReadLimits limits) =>
        readEverydayValue?.Invoke(value, limits)
        ?? read(value, limits)
        ?? ValueView.Constant(label) with
        {
            IsOpaque = true,
        };

    private Func<object, ReadLimits, ValueView?> ChooseWayToRead(Type type)
    {
        if (isConstant)
        {
            return static (value, limits) => Scalars.ViewOf(value, limits.Digits);
        }

        if (TextViews.Covers(type))
        {
            return static (value, limits) => TextViews.Of(value, limits.Characters);
        }

        if (Container.Of(type) is not null)
        {
            return (value, limits) => CollectionViews.Of(value, label, limits.Items);
        }

        if (typeof(Exception).IsAssignableFrom(type))
        {
            return (value, _) => ObjectViews.Of((Exception)value, label);
        }

        if (IsLazySequence(type))
        {
            return static (_, _) => ValueView.Constant("(lazy sequence)") with { IsOpaque = true };
        }

        // A platform type's private fields would be noise, would differ once trimmed, and hold secrets under harmless
        // names.
        if (type.IsArray || (Platform.Owns(type) && !Platform.IsEntity(type)))
        {
            return (value, _) => PlatformViews.Of(value, label);
        }

        return (value, _) => ObjectViews.Of(value, label);
    }
}
