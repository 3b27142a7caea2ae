namespace MagicFrames.Shared;

/// <summary>
/// What a name is to a frame. Rewritten assemblies carry these letters, so a value never changes its meaning.
/// A lower-case letter comes with a value; an upper-case one is the reason for having none.
/// </summary>
internal enum NameKind
{
    Writable = 'w',
    ForEach = 'e',
    Using = 'u',
    Constant = 'c',
    In = 'i',
    Range = 'q',
    AsObject = 'o',
    This = 't',
    Field = 'f',
    ReadOnlyField = 'r',
    RefStruct = 'S',
    Pointer = 'P',
    SuspendedReference = 'R',
    Unassigned = 'U',
    NotCaptured = 'C',
    NeedsInstance = 'I',
}

internal static class NameKinds
{
    public static bool HasValue(this NameKind kind) => char.IsLower((char)kind);

    public static bool IsVariable(this NameKind kind) =>
        kind.HasValue() && kind is not (NameKind.This or NameKind.Field or NameKind.ReadOnlyField);

    public static bool IsWritable(this NameKind kind) => kind is NameKind.Writable or NameKind.Field;

    /// <summary>
    /// True for a variable that is there but cannot be held, and so hides a field or default of its name.
    /// </summary>
    public static bool CannotBeHeld(this NameKind kind) =>
        kind is NameKind.RefStruct or NameKind.Pointer or NameKind.SuspendedReference;

    /// <summary>Ends the sentence "'name' is ...", for a name that cannot be read or cannot be written.</summary>
    public static string Explain(this NameKind kind) =>
        kind switch
        {
            NameKind.ForEach => "a foreach variable, which is read-only. Copy it to a local first",
            NameKind.Using => "a using variable, which is read-only",
            NameKind.Constant => "a const, which is read-only",
            NameKind.In => "an 'in' or 'ref readonly' variable, which is read-only. Copy it to a local first",
            NameKind.Range => "a query range variable, which is read-only",
            NameKind.AsObject =>
                "of an interface type with static abstract members, which a frame holds read-only, as an object",
            NameKind.ReadOnlyField => "a readonly field or a property with no setter here",
            NameKind.RefStruct => "a ref struct, which a frame cannot hold. Pass it as an argument",
            NameKind.Pointer => "a pointer, which a frame cannot hold. Pass it as an argument",
            NameKind.SuspendedReference =>
                "a ref local with an await or a yield in its scope, which a frame cannot hold. "
                    + "Give it a block of its own",
            NameKind.Unassigned => "not definitely assigned at the call. Give it a value first",
            NameKind.NotCaptured =>
                "an outer variable that the calling function does not capture, and the build never adds a capture. "
                    + "Use it in that function",
            NameKind.NeedsInstance => "an instance field, and the caller has no 'this': "
                + "it is static, an initializer, or a lambda that does not capture 'this'",
            _ => "read-only",
        };
}
