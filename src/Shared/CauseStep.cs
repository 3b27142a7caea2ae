namespace MagicFrames.Shared;

/// <summary>
/// The steps in which the build describes a statement, and which the run time follows after a throw. A description is
/// one step. A step is its character, then the parts that its comment lists, and it gives a value. Built assemblies
/// hold these characters, so none may change its meaning.
/// </summary>
internal enum CauseStep
{
    /// <summary>A value that cannot be worked out. It may be left off the end of a description.</summary>
    Unknown = '!',

    /// <summary>Code that may change what was read before it.</summary>
    Change = '*',

    /// <summary>A value that cannot be worked out, but is not null.</summary>
    NotNull = '+',
    Null = '_',
    True = 'Y',
    False = 'N',

    /// <summary>A number: an <see cref="int"/> constant.</summary>
    Integer = '#',

    /// <summary>A number: the value of an enum's constant.</summary>
    EnumNumber = 'e',

    /// <summary>A text: a string constant.</summary>
    Text = 's',
    This = 't',

    /// <summary>A number: the slot of a variable that nothing can change during the statement.</summary>
    Variable = 'v',

    /// <summary>A number: the slot of a variable whose noted value holds only until the first change.</summary>
    ChangingVariable = 'w',

    /// <summary>A start, a length and a step: a value with its place in the text, so that it can be blamed.</summary>
    Named = '@',

    /// <summary>A name and an owner: a field, or the field behind a property.</summary>
    Member = '.',

    /// <summary>A type's name as a text (empty for the method's own type) and a name: a static field.</summary>
    StaticMember = 'S',

    /// <summary>
    /// A name, then as <see cref="CallOn"/>: a property that the owner's type may implement by a field.
    /// </summary>
    OverridableProperty = 'p',

    /// <summary>An array, string, span, list or dictionary: its length.</summary>
    Length = 'n',

    /// <summary>A start, a length, a collection and an index: an element of an array, string or span.</summary>
    ArrayElement = '[',

    /// <summary>As <see cref="ArrayElement"/>, for a list.</summary>
    ListElement = 'l',

    /// <summary>As <see cref="ArrayElement"/>, for an interface that a list may be behind.</summary>
    InterfaceElement = 'i',

    /// <summary>A start, a length, a <see cref="CallKind"/>, a dictionary and a key.</summary>
    Lookup = 'k',

    /// <summary>A step: the index <c>^n</c>.</summary>
    FromEnd = '^',

    /// <summary>A <see cref="CauseOperator"/>, a <see cref="System.TypeCode"/> and two steps.</summary>
    Operator = 'o',

    /// <summary>A <see cref="System.TypeCode"/> and a step: a conversion between numbers.</summary>
    Convert = 'z',

    /// <summary>A step: whether it is null.</summary>
    IsNull = '=',

    /// <summary>A type's name as a text, and a step: a cast between reference types, or to a nullable type.</summary>
    Cast = 'C',

    /// <summary>As <see cref="Cast"/>, where null fails too.</summary>
    Unbox = 'U',

    /// <summary>As <see cref="Cast"/>, giving null in place of a failure.</summary>
    As = 'a',

    /// <summary>A step whose value must not be null.</summary>
    Dereference = 'd',

    /// <summary>A step whose value must not be an empty nullable.</summary>
    Unwrap = 'u',

    /// <summary>A step whose value is locked on.</summary>
    Lock = 'L',

    /// <summary>Two steps, giving the second's value.</summary>
    Then = ',',

    /// <summary>Two steps, giving the first's value.</summary>
    Keep = ';',

    /// <summary>A condition and two steps, of which one runs.</summary>
    Branch = '?',

    /// <summary>Two steps. In the second, <see cref="Held"/> is the first's value.</summary>
    Hold = 'H',
    Held = 'h',

    /// <summary>As <see cref="Held"/>, where a test has shown that it is not null.</summary>
    HeldNotNull = 'g',

    /// <summary>A <see cref="CallKind"/>: a call.</summary>
    Call = 'c',

    /// <summary>
    /// Two <see cref="CallKind"/>s and a receiver: a virtual call. The first kind holds if the receiver's type is the
    /// project's own, and the second if it is .NET's.
    /// </summary>
    CallOn = 'V',

    /// <summary>A <see cref="Failure"/>: code that may fail in that way with no part to blame.</summary>
    Unexplained = 'x',

    /// <summary>Nothing after this runs.</summary>
    Stop = 'X',

    /// <summary>The method is known to have come this far, so nothing earlier has failed.</summary>
    Reached = 'R',

    /// <summary>A step, in code that is compiled without optimization, where no call is inlined.</summary>
    Unoptimized = 'D',
}

/// <summary>The ways of failing that can be explained. Each has an exception type of its own.</summary>
internal enum Failure
{
    Any,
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

/// <summary>How one could tell that an exception came out of a call, and not from the statement that made it.</summary>
internal enum CallKind
{
    /// <summary>It would have the exception's first capture.</summary>
    Captured,

    /// <summary>An async method: it throws nothing itself, and its task is not null.</summary>
    Async,

    /// <summary>It would be in the stack trace.</summary>
    Visible,

    /// <summary>.NET's own code, which reaches no other. Inlined or not, it fails unlike a statement.</summary>
    Platform,

    /// <summary>As <see cref="Platform"/>, but it indexes or casts for its caller.</summary>
    PlatformIndexer,

    /// <summary>As <see cref="Platform"/>, but it divides for its caller.</summary>
    PlatformDivision,

    /// <summary>Once the JIT has inlined it, there is no telling.</summary>
    Foreign,

    /// <summary>A getter that only reads its property's field.</summary>
    Automatic,

    /// <summary>Added to one of the others, for a call that changes nothing that the statement reads.</summary>
    Quiet = 8,
}

internal enum CauseOperator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary>
/// How a description writes numbers and texts. A number is one character for its remainder by 64, after one for each
/// base-15 digit of the rest. A text is its length and its characters. A name is a number: 0 and then a text, or one
/// more than the offset at which the statement has it.
/// </summary>
internal static class CauseDigits
{
    public const char FirstLow = '0';
    public const int LowCount = 64;
    public const char FirstHigh = 'p';
    public const int HighCount = 15;

    /// <summary>In a text, this and a number stand for a character that is not from '0' to 'z'.</summary>
    public const char Escape = '~';
}
