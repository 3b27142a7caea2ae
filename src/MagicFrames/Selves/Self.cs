using System.Reflection;
using MagicFrames.Selves;

namespace MagicFrames;

/// <summary>
/// Lets a function refer to itself: the innermost method, local function or lambda in which the call is written.
/// The build replaces these calls, except <see cref="Static"/>, with direct code.
/// </summary>
public static class Self
{
    /// <summary>The function as written, and not its state machine.</summary>
    public static MethodBase Method() => throw NotRewritten();

    /// <summary>The function's name as written; <c>lambda</c> for one that has none.</summary>
    public static string Name() => throw NotRewritten();

    /// <summary>
    /// The values kept on this function: what <see cref="Functions.Attributes"/> gives for a delegate to it.
    /// </summary>
    public static IDictionary<string, object?> Attributes() => throw NotRewritten();

    /// <summary>
    /// Calls the innermost enclosing function again. The build checks the arguments and makes it a direct call.
    /// </summary>
    public static TResult Call<TResult>(params object?[]? arguments) => throw NotRewritten();

    /// <summary>Calls the innermost enclosing function again, and drops any result.</summary>
    public static void Call(params object?[]? arguments) => throw NotRewritten();

    /// <summary>Calls the function that is <paramref name="levels"/> out, a constant; 0 is the innermost.</summary>
    public static TResult CallOuter<TResult>(int levels, params object?[]? arguments) => throw NotRewritten();

    /// <summary>Calls the function that is <paramref name="levels"/> out, a constant, and drops any result.</summary>
    public static void CallOuter(int levels, params object?[]? arguments) => throw NotRewritten();

    /// <summary>
    /// A static local: one variable for this place in the source, initialised once even under threads.
    /// </summary>
    public static ref T Static<T>(Func<T> initial, CallSiteInfo site = default)
    {
        ArgumentNullException.ThrowIfNull(initial);
        return ref StaticCell<T>.At(site.Site).Get(initial, site);
    }

    private static MagicException NotRewritten() => MagicException.NotRewritten("This use of Self");
}
