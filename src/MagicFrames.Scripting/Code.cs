using System.Diagnostics.CodeAnalysis;
using MagicFrames.Scripting.Prompting;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Running;

namespace MagicFrames;

/// <summary>
/// Runs C# text in the caller's scope. The text has all of the program's rights, so never pass text from someone whom
/// you would not let edit the program.
/// </summary>
[RequiresDynamicCode(RuntimeSupport.NotUnderAot)]
[RequiresUnreferencedCode(NeedsMembers)]
public static class Code
{
    private const string NeedsMembers =
        "Evaluated code can name any type or member, and trimming removes those that the program itself does not use.";

    /// <summary>
    /// How many compiled texts the process keeps. Beyond that, those not used lately are unloaded. The default is 256.
    /// </summary>
    public static int CacheCapacity
    {
        get => CodeCache.Capacity;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            CodeCache.Capacity = value;
        }
    }

    /// <summary>Runs statements, and gives the value of a last expression that has no semicolon, else null.</summary>
    /// <param name="code">C# that can read and set the caller's variables and use the members of its type.</param>
    /// <param name="caller">Filled in by the build. Pass a frame to run the code there instead.</param>
    /// <exception cref="MagicException">
    /// The code does not compile, and none of it ran. The code's own exceptions pass through as they are.
    /// </exception>
    public static object? Eval(string code, Frame caller = default) => Eval<object?>(code, caller);

    /// <summary>
    /// Runs statements, and gives the value of the last expression, converted implicitly to <typeparamref name="T"/>.
    /// </summary>
    /// <inheritdoc cref="Eval(string, Frame)"/>
    public static T Eval<T>(string code, Frame caller = default) => CodeCache.Run<T>(code, caller, isAsync: false);

    /// <summary>
    /// Runs statements that may <c>await</c>. Await the call directly, so that the code can set variables until it
    /// ends.
    /// </summary>
    /// <inheritdoc cref="Eval(string, Frame)"/>
    public static Task<object?> EvalAsync(string code, Frame caller = default) => EvalAsync<object?>(code, caller);

    /// <summary>
    /// Runs statements that may <c>await</c>, and converts the last expression implicitly to <typeparamref name="T"/>.
    /// </summary>
    /// <inheritdoc cref="Eval(string, Frame)"/>
    public static async Task<T> EvalAsync<T>(string code, Frame caller = default) =>
        await CodeCache.Run<Task<T>>(code, caller, isAsync: true).ConfigureAwait(false);

    /// <summary>
    /// Stops this thread at a C# prompt in the caller's scope, until <c>:continue</c> or the end of input.
    /// Does nothing when the environment variable <c>MAGICFRAMES_NO_PROMPT</c> is set.
    /// </summary>
    /// <param name="input">
    /// Where entries come from; by default the terminal, or standard input if that is redirected.
    /// </param>
    /// <param name="output">Where the prompt writes; by default <see cref="Inspect.Output"/>.</param>
    /// <param name="caller">Filled in by the build. Pass a frame to open the prompt there instead.</param>
    public static void Interact(TextReader? input = null, TextWriter? output = null, Frame caller = default)
    {
        if (!PromptOpener.IsOff)
        {
            PromptOpener.Open(FrameCursor.From(caller), input, output);
        }
    }

    /// <summary>
    /// Opens the prompt on the frames that an exception passed through, innermost first. Their variables are read-only.
    /// </summary>
    /// <param name="exception">
    /// An exception that passed through <see cref="CaptureLocalsAttribute">[CaptureLocals]</see> code.
    /// </param>
    /// <param name="input">
    /// Where entries come from; by default the terminal, or standard input if that is redirected.
    /// </param>
    /// <param name="output">Where the prompt writes; by default <see cref="Inspect.Output"/>.</param>
    /// <remarks>
    /// If the exception has no frames, this says why and returns: a second exception would hide the first.
    /// </remarks>
    public static void Interact(Exception exception, TextReader? input = null, TextWriter? output = null)
    {
        ArgumentNullException.ThrowIfNull(exception);
        if (!PromptOpener.IsOff)
        {
            PromptOpener.Open(exception, input, output);
        }
    }
}
