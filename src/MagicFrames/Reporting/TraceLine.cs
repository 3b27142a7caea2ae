using System.Globalization;
using System.Text.RegularExpressions;
using MagicFrames.Describing;

namespace MagicFrames.Reporting;

/// <summary>
/// One line of a stack trace. It is read from the text, which is all that Native AOT and a remote trace offer.
/// </summary>
internal sealed partial class TraceLine
{
    private readonly string method;
    private readonly string file;
    private readonly string[][] parameters;

    public TraceLine(string text)
    {
        var parts = Layout().Match(text).Groups;
        Text = text;
        method = parts["method"].Value;
        file = parts["file"].Value;
        Line = int.TryParse(parts["line"].ValueSpan, CultureInfo.InvariantCulture, out var line) ? line : null;
        parameters = Array.ConvertAll(
            parts["parameters"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries),
            parameter => parameter.Split(' ')
        );
    }

    public string Text { get; }

    public int? Line { get; }

    /// <summary>False for a line such as "End of stack trace from previous location".</summary>
    public bool IsMethod => method.Length > 0;

    public static TraceLine[] AllOf(Exception exception)
    {
        var trace = ExceptionTexts.StackTrace(exception);
        return trace.Length == 0 ? [] : [.. trace.Split(Environment.NewLine).Select(line => new TraceLine(line))];
    }

    /// <summary>How a trace writes a type, up to the member's name.</summary>
    public static string PrefixOf(Type type) =>
        (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName?.Replace('+', '.') + ".";

    /// <summary>How strongly this line looks like that frame's; 0 when it is not.</summary>
    public int Likeness(CallSiteInfo site, string typePrefix, IReadOnlyList<Variable> variables)
    {
        var isOtherFile = file.Length > 0 && !FileName(file).SequenceEqual(FileName(site.File));
        if (isOtherFile || !method.StartsWith(typePrefix, StringComparison.Ordinal))
        {
            return 0;
        }

        var name = method[typePrefix.Length..];
        var isSameMember = IsMember(name, site.Member);
        var hasSameParameters = parameters.All(parameter => IsAmong(variables, parameter));

        // A lambda is named after the outermost member, even inside a local function.
        var isLambda = name.Contains(">b__", StringComparison.Ordinal);
        if (Line == site.Line && (isSameMember || isLambda))
        {
            return hasSameParameters ? 4 : 3;
        }

        // The line cannot be demanded: optimized code reports a nearby one, and without symbols there is none.
        return isSameMember && hasSameParameters ? 1 : 0;
    }

    /// <summary>Whether this line is in a function that the build left without capture.</summary>
    public bool IsIn(Exemption function)
    {
        var typePrefix = function.TypeName + ".";
        if (!method.StartsWith(typePrefix, StringComparison.Ordinal))
        {
            return false;
        }

        var isWithinLines = Line is null || (Line >= function.FirstLine && Line <= function.LastLine);
        var isSameFile = file.Length == 0 || FileName(file).SequenceEqual(FileName(function.File));
        return isWithinLines && isSameFile && IsMember(method[typePrefix.Length..], function.Member);
    }

    private static ReadOnlySpan<char> FileName(string path) => path.AsSpan(path.AsSpan().LastIndexOfAny('/', '\\') + 1);

    private static bool IsMember(string name, string member)
    {
        var generated = SourceName().Match(name);
        var written = generated.Success ? generated.Groups["name"].Value : name.Split('[')[0];

        // An explicit implementation has its interface in front, with '-' for '.' in a state machine's name.
        var own = written[(written.AsSpan().LastIndexOfAny('.', '-') + 1)..];
        var wanted = member[(member.LastIndexOf('.') + 1)..];
        if (own == wanted)
        {
            return true;
        }

        return own.Split('_', 2) is ["get" or "set" or "add" or "remove", var accessed] && accessed == wanted;
    }

    /// <summary>Tells overloads apart: a frame has a variable for each parameter of its own method.</summary>
    private bool IsAmong(IReadOnlyList<Variable> variables, string[] parameter)
    {
        if (parameter is not [var type, var name] || MayBeMissing(type, name))
        {
            return true;
        }

        // A trace writes T where a variable has the type argument.
        var isGeneric = method.AsSpan().ContainsAny('`', '[');
        return variables.Any(variable => variable.Name == name && (isGeneric || variable.Type.Name == type));
    }

    /// <summary>A discard, a pointer or a span may not be held, and a reference may not be assigned yet.</summary>
    private static bool MayBeMissing(string type, string name) =>
        name == "_" || type[^1] is '&' or '*' || type.EndsWith("Span`1", StringComparison.Ordinal);

    [GeneratedRegex(@"^   at (?<method>[^(]+)\((?<parameters>[^)]*)\)(?:\S* in (?<file>.+):line (?<line>\d+)$)?")]
    private static partial Regex Layout();

    // A local function, else a lambda or state machine of a member, else top-level statements.
    [GeneratedRegex(@"^.*>g__(?<name>[^|]+)\||<(?<name>[^<>]+)>(?:b__|d__|\$)")]
    private static partial Regex SourceName();
}
