using MagicFrames.Reading;

namespace MagicFrames.Rendering;

/// <summary>Objects as they were at an earlier moment, for the renderer to show in place of how they are now.</summary>
internal interface IEarlierState
{
    /// <summary>The part's value, which is not null, as it was. What is not known says so.</summary>
    ValueView Read(Part part, ReadLimits limits);

    /// <summary>The copy that was made of an object; null when none was.</summary>
    ValueView? CopyOf(object value);

    /// <summary>Whether an object is the same here as at another moment, as far as either knows it.</summary>
    bool AgreesWith(IEarlierState other, object value, ReadLimits limits);

    /// <summary>Whether a formatter, which can see only the real object, would see it as it was.</summary>
    Sameness CompareWithNow(Part part, ReadLimits limits);
}

/// <summary>How an object compares with its earlier state, from the best case to the worst.</summary>
internal enum Sameness
{
    Same,

    /// <summary>No change was found, but some of its state cannot be read, or lies beyond the limits.</summary>
    Unknown,

    NotCopied,

    Changed,
}
