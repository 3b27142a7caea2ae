namespace MagicFrames.Rewriter.Diagnostics;

/// <summary>Every diagnostic. docs/diagnostics.md explains each, and a test holds it to this table.</summary>
internal static class Rules
{
    /// <summary>Diagnostic properties for the code fix: the name as written, and the one that was probably meant.</summary>
    public const string MisspeltName = "MisspeltName",
        ClosestName = "ClosestName";

    private static readonly List<DiagnosticDescriptor> Table = [];

    public static readonly DiagnosticDescriptor MissingName = Add(
        "MF0001",
        "A parameter matches no variable or field",
        "Parameter '{0}' of {1} matches no variable or field here.{2} Declare it, or give the parameter a default."
    );

    public static readonly DiagnosticDescriptor WrongType = Add(
        "MF0002",
        "A variable has the wrong type",
        "'{0}' of {1} is {2}, and the caller's '{0}' is {3}: there is no implicit conversion. Give them the same type."
    );

    public static readonly DiagnosticDescriptor ReadOnlyTarget = Add(
        "MF0003",
        "A result cannot be stored",
        "Result '{0}' of {1} cannot be stored: the caller's '{0}' is {2}."
    );

    public static readonly DiagnosticDescriptor UnavailableName = Add(
        "MF0004",
        "A variable cannot be read here",
        "Parameter '{0}' of {1} cannot be filled: the caller's '{0}' is {2}."
    );

    public static readonly DiagnosticDescriptor InExpressionTree = Add(
        "MF0005",
        "A call that needs its caller is in an expression tree",
        "'{0}' needs its caller, and an expression tree is data that has none. Call it outside the expression tree, and use the result inside."
    );

    public static readonly DiagnosticDescriptor NotAwaited = Add(
        "MF0006",
        "An async function is not awaited",
        "{0} is async, so {1}."
    );

    public static readonly DiagnosticDescriptor UnsupportedCall = Add(
        "MF0007",
        "A call cannot be rewritten as written",
        "The build cannot fill in this call to '{0}': {1}."
    );

    public static readonly DiagnosticDescriptor BadSelfCall = Add(
        "MF0008",
        "Self cannot be used this way",
        "Self.{0} cannot be used here: {1}."
    );

    public static readonly DiagnosticDescriptor TooLarge = Add(
        "MF0009",
        "A method is too large to share its frames",
        "'{0}' is too large to share its frames: {1}. Split it into smaller methods."
    );

    public static readonly DiagnosticDescriptor NotInstrumented = Add(
        "MF0010",
        "Marked code was left as it is",
        "[{0}] left {1} as it is: {2}.",
        DiagnosticSeverity.Warning
    );

    public static readonly DiagnosticDescriptor LeftAlone = Add(
        "MF0011",
        "Code in a marked type or project was left as it is",
        "[{0}] left {1} as it is: {2}.",
        DiagnosticSeverity.Info
    );

    public static readonly DiagnosticDescriptor Fault = Add(
        "MF0012",
        "The rewriter failed",
        "MagicFrames could not rewrite '{0}': {1}"
    );

    public static IReadOnlyList<DiagnosticDescriptor> All => Table;

    private static DiagnosticDescriptor Add(
        string id,
        string title,
        string message,
        DiagnosticSeverity severity = DiagnosticSeverity.Error
    )
    {
        // An error stands for code that was not rewritten, so turning it off could only make a program wrong.
        string[] tags = severity == DiagnosticSeverity.Error ? [WellKnownDiagnosticTags.NotConfigurable] : [];
        Table.Add(
            new DiagnosticDescriptor(
                id,
                title,
                message,
                "MagicFrames",
                severity,
                isEnabledByDefault: true,
                customTags: tags
            )
        );
        return Table[^1];
    }
}
