using System.Text;

namespace MagicFrames.Inspecting;

/// <summary>
/// Writes to whatever <see cref="Console.Error"/> is at that moment, so that a later <see cref="Console.SetError"/>
/// counts.
/// </summary>
internal sealed class StandardError : TextWriter
{
    public override Encoding Encoding => Console.Error.Encoding;

    public override void Write(char value) => Console.Error.Write(value);

    public override void Write(char[] buffer, int index, int count) => Console.Error.Write(buffer, index, count);

    public override void Write(string? value) => Console.Error.Write(value);

    public override void WriteLine(string? value) => Console.Error.WriteLine(value);

    public override void Flush() => Console.Error.Flush();
}
