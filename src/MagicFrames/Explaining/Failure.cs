namespace MagicFrames.Explaining;

/// <summary>The ways of failing that can be explained. Each has an exception type of its own.</summary>
internal enum Failure
{
    None,
    NullReference,
    EmptyNullable,
    LockOnNull,

    /// <summary>An index into an array, a string or a span.</summary>
    ArrayIndex,
    ListIndex,
    MissingKey,
    ZeroDivisor,
    Cast,
}

internal static class Failures
{
    /// <summary>A derived type does not count: the runtime throws none, so somebody's <c>throw</c> did.</summary>
    private static readonly Dictionary<Type, Failure> ByType = new()
    {
        [typeof(NullReferenceException)] = Failure.NullReference,
        [typeof(InvalidOperationException)] = Failure.EmptyNullable,
        [typeof(ArgumentNullException)] = Failure.LockOnNull,
        [typeof(IndexOutOfRangeException)] = Failure.ArrayIndex,
        [typeof(ArgumentOutOfRangeException)] = Failure.ListIndex,
        [typeof(KeyNotFoundException)] = Failure.MissingKey,
        [typeof(DivideByZeroException)] = Failure.ZeroDivisor,
        [typeof(InvalidCastException)] = Failure.Cast,
    };

    public static Failure Of(Exception exception) => ByType.GetValueOrDefault(exception.GetType());
}
