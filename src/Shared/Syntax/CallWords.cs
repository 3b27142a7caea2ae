namespace MagicFrames.Shared.Syntax;

/// <summary>What a <c>CallSiteInfo</c> says of a call, whether that is in a file or in evaluated code.</summary>
/// <param name="call">The call.</param>
/// <param name="textOf">Gives a part of the code as the user wrote it.</param>
internal sealed class CallWords(WrittenCall call, Func<TextSpan, string> textOf)
{
    public string Text => call.IsImplicit ? "base()" : textOf(call.Span);

    public string Callee => call.IsImplicit ? "base" : NameOf(call);

    public string[] Arguments => [.. call.Arguments.Select(WithoutLabel)];

    public string[] Targets => [.. new ResultUses(textOf).TargetsOf(call)];

    public string? Consumer => ResultUses.ConsumerOf(call) is { } consumer ? NameOf(consumer) : null;

    private string NameOf(WrittenCall named) =>
        named.NameToken.Kind() switch
        {
            SyntaxKind.OpenParenToken => textOf(((InvocationExpressionSyntax)named.Node).Expression.Span),
            SyntaxKind.OpenBracketToken => "this",
            _ => named.NameToken.ValueText,
        };

    private string WithoutLabel(ArgumentSyntax argument)
    {
        var start = argument.NameColon?.ColonToken.GetNextToken().SpanStart ?? argument.SpanStart;
        return textOf(TextSpan.FromBounds(start, argument.Span.End));
    }
}
