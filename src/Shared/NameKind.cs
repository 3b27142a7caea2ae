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

    // Out of reach: the code at the call could use the name, but its frame cannot.
    RefStruct = 'S',
    Pointer = 'P',
    SuspendedReference = 'R',
    Unassigned = 'A',
    NotCaptured = 'O',
    ThisNotCaptured = 'T',
    UnkeptParameter = 'K',
    PropertyWithCode = 'G',
    UnsupportedMember = 'F',
    Imported = 'M',

    // The code at the call could not use the name either, so it counts as absent. Version 0.1.0 wrote these letters for
    // Unassigned, NotCaptured and ThisNotCaptured too, so their explanations cover those.
    DeclaredLater = 'U',
    CannotBeCaptured = 'C',
    NeedsInstance = 'I',
}

internal static class NameKinds
{
    public static bool HasValue(this NameKind kind) => char.IsLower((char)kind);

    public static bool IsVariable(this NameKind kind) =>
        kind.HasValue() && kind is not (NameKind.This or NameKind.Field or NameKind.ReadOnlyField);

    public static bool IsWritable(this NameKind kind) => kind is NameKind.Writable or NameKind.Field;

    /// <summary>True for a name that no frame could hold, whatever the code did first.</summary>
    public static bool CannotBeHeld(this NameKind kind) =>
        kind is NameKind.RefStruct or NameKind.Pointer or NameKind.SuspendedReference;

    /// <summary>
    /// True for a name that the code at the call could use and its frame cannot. Nothing may stand in for such a name:
    /// no field, no default and no entry of <c>State</c>.
    /// </summary>
    public static bool IsOutOfReach(this NameKind kind) =>
        !kind.HasValue() && kind is not (NameKind.DeclaredLater or NameKind.CannotBeCaptured or NameKind.NeedsInstance);

    /// <summary>True for a name that the frame would hold if the user's own code used it.</summary>
    public static bool IsMerelyNotCaptured(this NameKind kind) =>
        kind is NameKind.NotCaptured or NameKind.ThisNotCaptured or NameKind.UnkeptParameter;

    /// <summary>Whether a name that is out of reach may be of an ordinary type, such as a dictionary.</summary>
    public static bool MayHaveAnyType(this NameKind kind) =>
        kind.IsOutOfReach() && kind is not (NameKind.RefStruct or NameKind.Pointer);

    /// <summary>
    /// Whether a result whose name is nearly this one was probably meant for it. That holds for variables and for
    /// fields that can be set. A constant <c>Rate</c> beside a result <c>rate</c> is only the usual style.
    /// </summary>
    public static bool MayBeMeantByAResult(this NameKind kind) =>
        kind switch
        {
            NameKind.Constant or NameKind.ReadOnlyField or NameKind.This => false,
            NameKind.PropertyWithCode or NameKind.UnsupportedMember or NameKind.Imported => false,
            _ => kind.HasValue() || kind.IsOutOfReach(),
        };

    /// <summary>Ends the sentence "'name' is ...", for a name that cannot be read or cannot be written.</summary>
    public static string Explain(this NameKind kind, string name) =>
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
            NameKind.SuspendedReference => "a ref local with an await or a yield in its scope, which a frame cannot "
                + "hold. Give it a block of its own",
            NameKind.Unassigned => "not definitely assigned at the call. Give it a value first",
            NameKind.NotCaptured => "an outer variable that the calling function does not capture, and the build "
                + $"never adds a capture. Use it in that function, even if only as '_ = {name};'",
            NameKind.ThisNotCaptured => "an instance field, and the calling function does not capture 'this'. "
                + $"Use the field in that function, even if only as '_ = {name};'",
            NameKind.UnkeptParameter => "a primary constructor parameter that no member uses, so the object does not "
                + "keep it. Use it in a member, or store it in a field of the same name",
            NameKind.PropertyWithCode => "a property with code, and magic runs no accessor. Declare a local of that "
                + "name before the call, and copy it from or to the property",
            NameKind.UnsupportedMember => "an event, a ref field or another member that a frame cannot reach. "
                + "Declare a local of that name before the call, and copy it from or to the member",
            NameKind.Imported => "imported by 'using static', and a frame reaches only the fields of the enclosing "
                + "types. Declare a local of that name before the call, and copy it from or to the member",
            NameKind.DeclaredLater => "declared after the call, or not definitely assigned at it. "
                + "Declare it with a value before the call",
            NameKind.CannotBeCaptured => "an outer variable that the calling function does not capture, and the build "
                + "never adds a capture. Use it in that function or, where C# does not allow that, pass it in",
            NameKind.NeedsInstance => "an instance field, and the caller has no 'this': "
                + "it is static, an initializer, or a lambda that does not capture 'this'",
            _ => "read-only",
        };
}
