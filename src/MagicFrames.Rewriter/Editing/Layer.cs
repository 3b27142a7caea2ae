namespace MagicFrames.Rewriter.Editing;

/// <summary>
/// Decides how edits round the very same span nest: an earlier layer is further out. Within one layer, the edit that
/// was made first is further out. Each member says what it adds, and why it stands where it does.
/// </summary>
internal enum Layer
{
    // Round a file, a function's body or a block.

    /// <summary>Usings and types that are added to the file. They stand outside all of the user's code.</summary>
    Member,

    /// <summary>Braces for an expression body or a lone statement. All added statements must lie inside them.</summary>
    Braces,

    /// <summary>Ends the frame of <c>base(...)</c>, which must be written back before anything else runs.</summary>
    BaseCallEnd,

    /// <summary>Moves a body to a local function for <c>Self</c>. Later layers run again on each recursion.</summary>
    SelfFunction,

    /// <summary>Reports a failing test. Outside the filters whose notes it reports.</summary>
    TestRun,

    /// <summary>Times a call. Outside <see cref="Activation"/>, so that the time includes its exit actions.</summary>
    Measure,

    /// <summary>Begins and ends a run. Outside the filters, so that they run before its exit actions do.</summary>
    Activation,

    /// <summary>Reports entry and exit. Outside <see cref="CaptureRegion"/>, whose filter names its variable.</summary>
    Trace,

    /// <summary>The <c>try</c> whose filter keeps a failed assertion's parts. Inside <see cref="TestRun"/>.</summary>
    AssertionRegion,

    /// <summary>Declarations moved to the start of a scope. Outside any <c>try</c> whose filter names them.</summary>
    Hoist,

    /// <summary>The <c>try</c> whose filter notes variables. It goes round all code that may throw.</summary>
    CaptureRegion,

    /// <summary>The <c>return default</c> or <c>break</c> that is reached once a handler has skipped a jump.</summary>
    FunctionEnd,

    // Round a statement.

    /// <summary>Declares a magic result. It comes before any statement that assigns or reports it.</summary>
    Declaration,

    /// <summary>Begins and ends an assertion. Outside <see cref="Recovery"/>, so that it always ends.</summary>
    Assertion,

    /// <summary>Says a comment. Before <see cref="TraceStep"/>, as the comment stands above its statement.</summary>
    Narration,

    /// <summary>Reports a statement. Outside <see cref="Recovery"/>, so that it also reports after a failure.</summary>
    TraceStep,

    /// <summary>The handler of <c>[ContinueOnError]</c>. All that is skipped with a statement lies inside.</summary>
    Recovery,

    /// <summary>Stores just before or after a statement, such as the number of the place that was reached.</summary>
    BeforeStatement,

    /// <summary>Runs when an iterator resumes. Outside <see cref="Guard"/>: the frame has ended by then.</summary>
    Yield,

    /// <summary>Tries a call without a frame. Outside <see cref="Guard"/>, which only the fallback needs.</summary>
    Frameless,

    /// <summary>The <c>finally</c> that ends a frame. It declares the variable that later layers use.</summary>
    Guard,

    /// <summary>Begins or ends a frame beside a statement. Inside <see cref="Guard"/>, to name its variable.</summary>
    AfterCall,

    /// <summary>Takes a statement apart. It is innermost, so the others still see one whole statement.</summary>
    Lowering,

    /// <summary>Turns an expression body into a statement. Statements go outside it, and expressions inside.</summary>
    Return,

    // Round an expression.

    /// <summary>A member's name or a cast that the place of an expression needs, so it goes round the rest.</summary>
    Label,

    /// <summary>Runs before a test or on entering a branch, and so before any call inside it begins.</summary>
    BeforeTest,

    /// <summary>Hides an iterator's dynamic values. Outside <see cref="TraceValue"/>, which reads one.</summary>
    Suspend,

    /// <summary>Reports a result. Outside <see cref="MeasuredTask"/>, to show what the caller gets.</summary>
    TraceValue,

    /// <summary>Times a returned task. Outside <see cref="Close"/>, as it needs the finished value.</summary>
    MeasuredTask,

    /// <summary>Notes a part of an assertion. Outside <see cref="Close"/>, as it needs the finished value.</summary>
    AssertionPart,

    /// <summary>Begins a frame after an operand. Outside <see cref="Close"/>: that operand's own ends first.</summary>
    Operand,

    /// <summary>Ends a frame when its call is complete, so it goes round <see cref="Call"/>.</summary>
    Close,

    /// <summary>Replaces a call, or begins a frame just before it.</summary>
    Call,

    /// <summary>Changes the expression itself, as by adding an argument. Everything else must see the result.</summary>
    Argument,

    /// <summary>An attribute, which C# wants directly before what it is on.</summary>
    Attribute,
}
