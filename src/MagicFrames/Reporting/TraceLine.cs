using System.Globalization;
using System.Text.RegularExpressions;

namespace MagicFrames.Reporting;

/// <summary>One line of a stack trace. It is read from the text, which is all that Native AOT and a remote trace offer.</summary>
internal sealed partial class TraceLine
{
    private readonly string method;
    private readonly string file;
    private readonly string[][] parameters;

    public TraceLine(string text)
    {
        var parts = Layout().Match(text).Groups;
        (Text, method, file) = (text, parts["method"].Value, parts["file"].Value);
        Line = int.TryParse(parts["line"].ValueSpan, CultureInfo.InvariantCulture, out var line) ? line : null;
        parameters = Array.ConvertAll(
            parts["parameters"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries),
            parameter => parameter.Split(' ')
        );
    }

    public string Text { get; }

    public int? Line { get; }

    /// <summary>How a trace writes a type, up to the member's name.</summary>
    public static string PrefixOf(Type type) =>
        (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName?.Replace('+', '.') + ".";

    /// <summary>How strongly this line looks like that frame's; 0 when it is not.</summary>
    public int Likeness(CallSiteInfo site, string typePrefix, IReadOnlyList<Variable> variables)
    {
        if (
            !method.StartsWith(typePrefix, StringComparison.Ordinal)
            || (file.Length > 0 && !FileName(file).SequenceEqual(FileName(site.File)))
        )
        {
            return 0;
        }

        // The line alone cannot be demanded: optimized code reports a nearby one, and without symbols there is none.
        var name = method[typePrefix.Length..];
        var (sameLine, sameMember, sameParameters) = (
            Line == site.Line,
            IsMember(name, site.Member),
            HasParametersAmong(variables)
        );

        // A lambda is named after the outermost member, even inside a local function.
        return sameLine && (sameMember || name.Contains(">b__", StringComparison.Ordinal)) ? (sameParameters ? 4 : 3)
            : sameMember && sameParameters ? 1
            : 0;
    }

    private static ReadOnlySpan<char> FileName(string path) => path.AsSpan(path.AsSpan().LastIndexOfAny('/', '\\') + 1);

    private static bool IsMember(string name, string member)
    {
        var written = SourceName().Match(name) is { Success: true } generated
            ? generated.Groups["name"].Value
            : name.Split('[')[0];

        // An explicit implementation has its interface in front, with '-' for '.' in a state machine's name.
        var own = written[(written.AsSpan().LastIndexOfAny('.', '-') + 1)..];
        member = member[(member.LastIndexOf('.') + 1)..];
        return own == member
            || (own.Split('_', 2) is ["get" or "set" or "add" or "remove", var accessed] && accessed == member);
    }

    /// <summary>Tells overloads apart. A by-reference parameter may be unassigned and a span is never held, so those are not asked for.</summary>
    private bool HasParametersAmong(IReadOnlyList<Variable> variables)
    {
        var isGeneric = method.AsSpan().ContainsAny('`', '[');
        return parameters.All(parameter =>
            parameter is not [var type, var name]
            || name == "_"
            || type[^1] is '&' or '*'
            || type.EndsWith("Span`1", StringComparison.Ordinal)
            || variables.Any(variable => variable.Name == name && (isGeneric || variable.Type.Name == type))
        );
    }

    [GeneratedRegex(@"^   at (?<method>[^(]+)\((?<parameters>[^)]*)\)(?:\S* in (?<file>.+):line (?<line>\d+)$)?")]
    private static partial Regex Layout();

    // A local function, else a lambda or state machine of a member, else top-level statements.
    [GeneratedRegex(@"^.*>g__(?<name>[^|]+)\||<(?<name>[^<>]+)>(?:b__|d__|\$)")]
    private static partial Regex SourceName();
}
