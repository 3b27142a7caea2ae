using System.Buffers.Binary;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MagicFrames.Build.Generating;

/// <summary>
/// The arguments of an <c>[InterceptsLocation]</c>, which name a call. They are a version and data in base 64, or in
/// older generators a path, a line and a column. The data is the hash of the file's text, the position of the method's
/// name with its leading trivia, and a file name for messages.
/// </summary>
internal static class InterceptedCall
{
    private const int HashLength = 16;
    private const int HeaderLength = HashLength + sizeof(int);

    /// <summary>The file's <see cref="HashOf"/>, and the position. Null for other forms.</summary>
    public static (string Hash, int Position)? ByHash(AttributeArgumentListSyntax arguments)
    {
        if (ValuesOf(arguments, "version", "data") is not [1, string base64])
        {
            return null;
        }

        var data = new byte[base64.Length];
        if (!Convert.TryFromBase64String(base64, data, out var length) || length < HeaderLength)
        {
            return null;
        }

        return (
            Convert.ToHexString(data, 0, HashLength),
            BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(HashLength))
        );
    }

    /// <summary>The path of the file and the place in it. Null for other forms.</summary>
    public static (string Path, LinePosition Place)? ByPath(AttributeArgumentListSyntax arguments) =>
        ValuesOf(arguments, "filePath", "line", "character") is [string path, int line and > 0, int column and > 0]
            ? (path, new LinePosition(line - 1, column - 1))
            : null;

    public static string HashOf(SyntaxTree file) => Convert.ToHexString(file.GetText().GetContentHash().AsSpan());

    /// <summary>The arguments that name a call by hash.</summary>
    public static string ArgumentsByHash(SyntaxToken name)
    {
        var file = name.SyntaxTree!;
        var position = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(position, name.FullSpan.Start);
        var fileName = System.Text.Encoding.UTF8.GetBytes(Path.GetFileName(file.FilePath));
        return $"(1, \"{Convert.ToBase64String([.. file.GetText().GetContentHash(), .. position, .. fileName])}\")";
    }

    /// <summary>The arguments that name a call by path.</summary>
    public static string ArgumentsByPath(SyntaxToken name)
    {
        var place = name.GetLocation().GetLineSpan();
        var start = place.StartLinePosition;
        return $"({SymbolDisplay.FormatLiteral(place.Path, quote: true)}, {start.Line + 1}, {start.Character + 1})";
    }

    /// <summary>The literal arguments in the order of the parameters, also where they are given by name.</summary>
    private static object?[] ValuesOf(AttributeArgumentListSyntax list, params string[] parameters)
    {
        var values = new object?[list.Arguments.Count];
        foreach (var (index, argument) in list.Arguments.Index())
        {
            var named = Array.IndexOf(parameters, argument.NameColon?.Name.Identifier.ValueText);
            var slot = named >= 0 && named < values.Length ? named : index;
            values[slot] = (argument.Expression as LiteralExpressionSyntax)?.Token.Value;
        }

        return values;
    }
}
