using MagicFrames.Scripting.Parsing;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Highlighting;
using WordSpan = PrettyPrompt.Documents.TextSpan;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Tells the line editor what C# looks like.</summary>
internal sealed class TerminalCallbacks(Session session, Keyboard keyboard) : PromptCallbacks
{
    private static readonly KeyPress NewLine = new(
        new('\n', ConsoleKey.Enter, shift: true, alt: false, control: false)
    );

    // Keys that no one has, which this class presses to work the list of completions.
    private static readonly ConsoleKeyInfo OpenList = new('\0', ConsoleKey.F23, false, false, false);
    private static readonly ConsoleKeyInfo AcceptBest = new('\0', ConsoleKey.F24, false, false, false);

    public static KeyBindings Bindings { get; } =
        new(
            commitCompletion: new(new KeyPressPattern(ConsoleKey.Tab), new KeyPressPattern(AcceptBest.Key)),
            triggerCompletionList: new(
                new KeyPressPattern(OpenList.Key),
                new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.Spacebar),
                // What a Unix terminal's Ctrl+Space arrives as.
                new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D2)
            )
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
    ) => Task.FromResult(Transform(text, caret, keyPress));

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text,
        int caret,
        WordSpan spanToBeReplaced,
        CancellationToken cancellationToken
    )
    {
        var completions = Command.HasColon(text)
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

    private KeyPress Transform(string text, int caret, KeyPress keyPress)
    {
        var key = keyPress.ConsoleKeyInfo;
        if (key is { Key: ConsoleKey.Enter, Modifiers: 0 })
        {
            return Session.NeedsAnotherLine(text) ? NewLine : keyPress;
        }

        // A dot closes the list for the word before it, and the editor does not open the next by itself.
        if (key.KeyChar == '.' || keyPress.PastedText is [.., '.'])
        {
            keyboard.Press(OpenList);
        }

        // Tab indents at the start of a line. Elsewhere it completes, as in a shell.
        var startsLine = text.AsSpan(0, caret).TrimEnd(' ') is [] or [.., '\n'];
        if (key is not { Key: ConsoleKey.Tab, Modifiers: 0 } || startsLine)
        {
            return keyPress;
        }

        if (SyntaxFacts.IsIdentifierPartCharacter(text[caret - 1]))
        {
            keyboard.Press(AcceptBest);
        }

        return new KeyPress(OpenList);
    }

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
