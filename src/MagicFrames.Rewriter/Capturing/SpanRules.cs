using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;

namespace MagicFrames.Rewriter.Capturing;

/// <summary>Says where a filter can read a span. A read of native memory that was freed can end the process.</summary>
internal sealed class SpanRules(FileContext file, Function function)
{
    private static readonly string[] ReleasingVerbs = ["Dispose", "Free", "Release", "Return", "Close", "Unmap"];

    private DefiniteAssignment? assignment;
    private int? firstRelease;

    /// <summary>The scope model does not ask this of a variable that no frame can hold.</summary>
    public bool IsAssigned(ScopeName name, Moment moment)
    {
        assignment ??= new DefiniteAssignment(file.Model, file.Functions);
        return assignment.IsAssigned(name, function, function, moment);
    }

    public string? WhyUnshown(ScopeName span)
    {
        if (function.IsAsync || function.IsIterator)
        {
            return "a span, which cannot be kept across an await or a yield";
        }

        return span.Symbol is IParameterSymbol { RefKind: RefKind.Out } ? "a span that is an out parameter" : null;
    }

    /// <summary>
    /// After the function has released anything, a span is trusted only while the user's own code goes on to use it.
    /// </summary>
    public bool MayBeReleased(ScopeName span, Moment moment)
    {
        firstRelease ??= function.Nodes.Where(MayRelease).Select(node => node.Span.End).Append(int.MaxValue).Min();
        var isDeclaredLater = span.Local?.DeclaredAt > moment.Position;
        if (moment.Position < firstRelease || isDeclaredLater)
        {
            return false;
        }

        var statement = moment.Node.FirstAncestorOrSelf<StatementSyntax>() ?? moment.Node;
        var end = span.Local?.ScopeSpan.End ?? function.Body.Span.End;
        var rest = TextSpan.FromBounds(statement.SpanStart, Math.Max(statement.SpanStart, end));
        return !function.Body.Mentions(span.Name, rest);
    }

    private static bool MayRelease(SyntaxNode node) =>
        node switch
        {
            UsingStatementSyntax or FixedStatementSyntax => true,
            BlockSyntax block => block.UsingDeclarations().Any(),
            InvocationExpressionSyntax call => call.Expression.LastName() is { } name && IsReleasing(name),
            _ => false,
        };

    private static bool IsReleasing(SimpleNameSyntax method) =>
        Array.Exists(ReleasingVerbs, method.Identifier.ValueText.Contains);
}
