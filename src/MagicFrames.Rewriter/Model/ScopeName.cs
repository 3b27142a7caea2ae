using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>A name as a frame sees it at one place.</summary>
/// <param name="Name">Without any <c>@</c>.</param>
/// <param name="Symbol">
/// The parameter, local, range variable, field or auto-property; for <c>this</c>, its type.
/// </param>
/// <param name="Type">Null for a range variable, whose type only the compiler needs to know.</param>
/// <param name="Kind">What it is, or why it is not held.</param>
/// <param name="Access">The expression that names it there.</param>
/// <param name="Local">Set for a local.</param>
internal sealed record ScopeName(
    string Name,
    ISymbol Symbol,
    ITypeSymbol? Type,
    NameKind Kind,
    string Access,
    Local? Local = null
)
{
    public bool IsReference => Symbol is ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: not RefKind.None };

    /// <summary>An expression for its value that cannot throw, and that makes no call dynamic.</summary>
    public string Value
    {
        get
        {
            if (Type.IsPassedAsObject())
            {
                return $"(object){Access}";
            }

            // A reference may be null.
            return IsReference ? $"{Snippets.Support}Values.Read(in {Access})" : Access;
        }
    }
}

/// <summary>A moment in a function.</summary>
/// <param name="Node">The code before or after which flow analysis says what is assigned.</param>
/// <param name="IsAfter">Whether that code has run.</param>
/// <param name="Position">Decides what is in scope.</param>
internal readonly record struct Moment(SyntaxNode Node, bool IsAfter, int Position)
{
    public static Moment Before(SyntaxNode node) => new(node, false, node.SpanStart);

    public static Moment After(SyntaxNode node) => new(node, true, node.Span.End);
}
