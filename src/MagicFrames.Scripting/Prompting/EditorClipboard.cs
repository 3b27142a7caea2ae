using System.Reflection;
using PrettyPrompt;
using TextCopy;

namespace MagicFrames.Scripting.Prompting;

/// <summary>
/// The system's clipboard where there is one, and otherwise one of the prompt's own. On Linux the system's needs a
/// tool that a server does not have, and the editor throws at Ctrl+V and Ctrl+X without it.
/// </summary>
internal sealed class EditorClipboard : IClipboard
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    private string? kept;

    /// <summary>
    /// The editor has no public way to take a clipboard. If a later version keeps its own elsewhere, this does nothing,
    /// and <see cref="TerminalReader"/> catches what that one throws.
    /// </summary>
    public static void GiveTo(Prompt editor)
    {
        var wrapper = typeof(Prompt).GetField("clipboard", Private)?.GetValue(editor);
        var field = wrapper?.GetType().GetField("clipboard", Private);
        if (field?.FieldType == typeof(IClipboard))
        {
            field.SetValue(wrapper, new EditorClipboard());
        }
    }

    public string? GetText()
    {
        try
        {
            return ClipboardService.GetText();
        }
        catch (Exception)
        {
            // The library throws plain exceptions, whatever is missing.
            return kept;
        }
    }

    public void SetText(string text)
    {
        kept = text;
        try
        {
            ClipboardService.SetText(text);
        }
        catch (Exception)
        {
            // The text can still be pasted at this prompt.
        }
    }

    public Task<string?> GetTextAsync(CancellationToken cancellation = default) => Task.FromResult(GetText());

    public Task SetTextAsync(string text, CancellationToken cancellation = default)
    {
        SetText(text);
        return Task.CompletedTask;
    }
}
