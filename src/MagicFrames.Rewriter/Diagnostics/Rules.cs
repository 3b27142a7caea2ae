namespace MagicFrames.Rewriter.Diagnostics;

/// <summary>Every diagnostic. docs/diagnostics.md explains each, and a test holds it to this table.</summary>
internal static class Rules
{
    /// <summary>A diagnostic property for the code fix: the name as written.</summary>
    public const string MisspeltName = "MisspeltName";

    /// <summary>A diagnostic property for the code fix: the name that was probably meant.</summary>
    public const string ClosestName = "ClosestName";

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
        "'{0}' needs its caller, and an expression tree is data that has none. "
            + "Call it outside the expression tree, and use the result inside."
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
        "An attribute could not be applied",
        "[{0}] left {1} as it is: {2}.",
        DiagnosticSeverity.Warning
    );

    public static readonly DiagnosticDescriptor LeftAlone = Add(
        "MF0011",
        "A type's or project's attribute could not be applied everywhere",
        "[{0}] left {1} as it is: {2}.",
        DiagnosticSeverity.Info
    );

    public static readonly DiagnosticDescriptor Fault = Add(
        "MF0012",
        "The rewriter failed",
        "MagicFrames could not rewrite '{0}': {1}"
    );

    public static readonly DiagnosticDescriptor ResultInOtherCase = Add(
        "MF0013",
        "A result differs from a variable only by case",
        "Result '{0}' of {1} is never read, and differs only by case from the caller's '{2}', which it does not set. "
            + "Rename it to '{2}'. If it is meant as a variable of its own, write '_ = {0};' after the call."
    );

    public static readonly DiagnosticDescriptor MisspeltResult = Add(
        "MF0014",
        "A result is never read, and is close to a variable's name",
        "Result '{0}' of {1} is never read. Did you mean the caller's '{2}'? If so, rename it. "
            + "If not, write '_ = {0};' after the call.",
        DiagnosticSeverity.Warning
    );

    public static readonly DiagnosticDescriptor UntypedFunction = Add(
        "MF0015",
        "A function does not state its signature",
        "'{0}' takes any delegate, so the compiler cannot work out this function's signature. {1}."
    );

    public static readonly DiagnosticDescriptor WrongReturnType = Add(
        "MF0016",
        "A return value has the wrong type",
        "The call asks for {2}, but {0} returns {1}: there is no implicit conversion. "
            + "Ask for the type that it returns, or leave out the type argument."
    );

    public static readonly DiagnosticDescriptor GeneratorFailed = Add(
        "MF0020",
        "A source generator failed in the build step",
        "The source generator '{0}' failed when MagicFrames ran it, so the program lacks its output: {1}",
        DiagnosticSeverity.Warning
    );

    public static readonly DiagnosticDescriptor AssemblyIsPrivate = AddRaisedByTargets(
        "MF0021",
        "The package's assembly will be missing"
    );

    public static readonly DiagnosticDescriptor NoSupportedFramework = AddRaisedByTargets(
        "MF0022",
        "No target framework is supported"
    );

    public static readonly DiagnosticDescriptor UnknownCaptureValue = AddRaisedByTargets(
        "MF0030",
        "MagicFramesCaptureLocals has an unknown value"
    );

    public static readonly DiagnosticDescriptor DamagedProfile = Add(
        "MF0031",
        "The profile cannot be read",
        "magicframes.profile cannot be read: {0}. Mend this line, or delete the file and record it again."
    );

    public static readonly DiagnosticDescriptor RecordingProfile = AddRaisedByTargets(
        "MF0032",
        "This build records a profile"
    );

    public static readonly DiagnosticDescriptor SiteNotForwarded = Add(
        "MF0040",
        "A constructor does not forward its call site",
        "The constructor of '{0}' is given this call as its '{1}', not the 'new' that makes the object, so its Targets "
            + "are empty. Add 'CallSiteInfo {1} = default' to the constructor of '{2}' and pass it on.",
        DiagnosticSeverity.Warning
    );

    public static IReadOnlyList<DiagnosticDescriptor> All => Table;

    /// <summary>Reserves the id of a diagnostic that the MSBuild targets raise, and have the message of.</summary>
    private static DiagnosticDescriptor AddRaisedByTargets(
        string id,
        string title,
        DiagnosticSeverity severity = DiagnosticSeverity.Warning
    ) => Add(id, title, title, severity);

    private static DiagnosticDescriptor Add(
        string id,
        string title,
        string message,
        DiagnosticSeverity severity = DiagnosticSeverity.Error
    )
    {
        // An error stands for code that was not rewritten, so turning it off could only make a program wrong.
        string[] tags = severity == DiagnosticSeverity.Error ? [WellKnownDiagnosticTags.NotConfigurable] : [];
        var rule = new DiagnosticDescriptor(
            id,
            title,
            message,
            "MagicFrames",
            severity,
            isEnabledByDefault: true,
            customTags: tags
        );
        Table.Add(rule);
        return rule;
    }
}
