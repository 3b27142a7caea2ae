using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MagicFrames.Rendering;

namespace MagicFrames.Reporting;

/// <summary>Turns text into HTML. Every piece of text on a page goes through here, so none can become markup.</summary>
internal static partial class HtmlCode
{
    private const string Keywords =
        "as|async|await|base|bool|break|byte|case|catch|char|checked|class|const|continue|decimal|default|do|double|"
        + "else|false|finally|float|for|foreach|if|in|int|internal|is|lock|long|nameof|new|not|object|out|override|"
        + "private|protected|public|readonly|record|ref|return|sealed|static|string|struct|switch|this|throw|true|try|"
        + "typeof|using|var|void|when|while|with|yield";

    private const string Literals =
        """(?<string>[$@]*"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\\w+|\\.)')|(?<redacted>\[redacted\])"""
        + @"|\b(?:(?<null>null)|(?<number>\d[\w.:-]*))\b";

    private static readonly string[] TokenKinds = ["comment", "string", "redacted", "null", "keyword", "number"];

    public static string Text(string text) => WebUtility.HtmlEncode(text);

    /// <summary>Colours source, and marks its failing part.</summary>
    public static string Coloured(SourceExcerpt code)
    {
        if (code.Part is not { } part)
        {
            return Coloured(code.Text);
        }

        var failing = Coloured(code.Text[part]);
        return $"{Coloured(code.Text[..part.Start])}<mark>{failing}</mark>{Coloured(code.Text[part.End..])}";
    }

    public static string Coloured(string code) => Coloured(code, SourceToken());

    /// <summary>Colours a rendered value. It reads like source, but for remarks such as "(same as in ...)".</summary>
    public static string ColouredValue(string text) => Coloured(text, ValueToken());

    private static string Coloured(string code, Regex tokens)
    {
        var html = new StringBuilder();
        var done = 0;
        foreach (Match token in tokens.Matches(code))
        {
            var kind = Array.Find(TokenKinds, name => token.Groups[name].Success);
            html.Append(Text(code[done..token.Index]));
            html.Append("<span class=\"mf-").Append(kind).Append("\">").Append(Text(token.Value)).Append("</span>");
            done = token.Index + token.Length;
        }

        return html.Append(Text(code[done..])).ToString();
    }

    [GeneratedRegex($@"(?<comment>//.*)|{Literals}|\b(?<keyword>{Keywords})\b")]
    private static partial Regex SourceToken();

    [GeneratedRegex($@"(?<comment>(?<!\w)\((?:cycle|[a-z]+ [^()""]*)\))|{Literals}|\b(?<keyword>true|false)\b")]
    private static partial Regex ValueToken();
}
