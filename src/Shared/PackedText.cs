using System.IO.Compression;
using System.Text;

namespace MagicFrames.Shared;

/// <summary>
/// Text as it lies in a rewritten assembly: UTF-8, deflated, and two bytes to each character of a string literal.
/// A literal needs no new language version, and costs the compiler far less than an array of bytes.
/// </summary>
internal static class PackedText
{
    public static string Pack(string text)
    {
        using var bytes = new MemoryStream();
        using (var deflater = new DeflateStream(bytes, CompressionLevel.Optimal, leaveOpen: true))
        {
            var plain = Encoding.UTF8.GetBytes(text);
            deflater.Write(plain, 0, plain.Length);
        }

        // The deflated data knows its own end, so a byte of padding does no harm.
        if (bytes.Length % 2 == 1)
        {
            bytes.WriteByte(0);
        }

        var deflated = bytes.ToArray();
        var packed = new char[deflated.Length / 2];
        for (var i = 0; i < packed.Length; i++)
        {
            packed[i] = (char)(deflated[2 * i] | (deflated[(2 * i) + 1] << 8));
        }

        return new string(packed);
    }

    public static string Unpack(string packed)
    {
        var deflated = new byte[packed.Length * 2];
        for (var i = 0; i < packed.Length; i++)
        {
            deflated[2 * i] = (byte)(packed[i] & 0xFF);
            deflated[(2 * i) + 1] = (byte)(packed[i] >> 8);
        }

        using var inflater = new DeflateStream(new MemoryStream(deflated), CompressionMode.Decompress);
        using var reader = new StreamReader(inflater, Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
