using MagicFrames.Scripting.Parsing;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Highlighting;
using WordSpan = PrettyPrompt.Documents.TextSpan;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Tells the line editor what C# looks like.</summary>
internal sealed class TerminalCallbacks(Session session) : PromptCallbacks
{
    private static readonly KeyPress NewLine = new(
        new ConsoleKeyInfo('\n', ConsoleKey.Enter, shift: true, alt: false, control: false)
    );

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [
            (new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) =>
                Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult("", null) : null)
            ),
        ];

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult(
            keyPress.ConsoleKeyInfo is { Key: ConsoleKey.Enter, Modifiers: 0 } && Session.NeedsAnotherLine(text)
                ? NewLine
                : keyPress
        );

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text,
        int caret,
        WordSpan spanToBeReplaced,
        CancellationToken cancellationToken
    )
    {
        var completions = Command.Matches(text)
            ? Command.All.Select(command => new Completion(command.Name, () => command.Purpose))
            : session.Complete(text, spanToBeReplaced.Start);
        return Task.FromResult<IReadOnlyList<CompletionItem>>([
            .. completions.Select(each => new CompletionItem(each.Name, getExtendedDescription: _ =>
                Task.FromResult(new FormattedString(each.Describe()))
            )),
        ]);
    }

    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(
        string text,
        CancellationToken cancellationToken
    ) =>
        Task.FromResult<IReadOnlyCollection<FormatSpan>>(
            text.Length > Limits.Length ? [] : LargeStack.Run(() => Highlight(text).ToArray())
        );

    private static IEnumerable<FormatSpan> Highlight(string text) =>
        from token in SyntaxFactory.ParseTokens(text)
        let colour = ColourOf(token)
        where colour is not null
        select new FormatSpan(token.SpanStart, token.Span.Length, colour.Value);

    private static AnsiColor? ColourOf(SyntaxToken token) =>
        token.Kind() switch
        {
            SyntaxKind.NumericLiteralToken => AnsiColor.Green,
            SyntaxKind.StringLiteralToken
            or SyntaxKind.CharacterLiteralToken
            or SyntaxKind.InterpolatedStringToken
            or SyntaxKind.SingleLineRawStringLiteralToken
            or SyntaxKind.MultiLineRawStringLiteralToken => AnsiColor.Yellow,
            _ => token.IsKeyword() || token.Text is "var" or "await" or "async" or "record" or "nameof"
                ? AnsiColor.BrightBlue
                : null,
        };
}
