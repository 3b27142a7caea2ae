using System.IO.Compression;
using System.Reflection.Metadata;

namespace MagicFrames.Package.Tests;

/// <summary>A file that a PDB lists.</summary>
/// <param name="Path">As the PDB has it.</param>
/// <param name="Embedded">Its text, if the PDB holds that.</param>
/// <param name="Lines">The lines that its sequence points span, which is what a coverage tool counts.</param>
public sealed record SymbolDocument(string Path, string Embedded, int[] Lines);

internal static class Symbols
{
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    public static SymbolDocument[] DocumentsOf(string assembly)
    {
        using var provider = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(Path.ChangeExtension(assembly, "pdb")));
        var reader = provider.GetMetadataReader();
        var lines = (
            from method in reader.MethodDebugInformation
            from point in reader.GetMethodDebugInformation(method).GetSequencePoints()
            where !point.IsHidden
            from line in Enumerable.Range(point.StartLine, point.EndLine - point.StartLine + 1)
            select (point.Document, Line: line)).ToLookup(each => each.Document, each => each.Line);
        return
        [
            .. from document in reader.Documents
               let path = reader.GetString(reader.GetDocument(document).Name)
               select new SymbolDocument(path, EmbeddedText(reader, document), [.. lines[document].Distinct().Order()]),
        ];
    }

    private static string EmbeddedText(MetadataReader reader, DocumentHandle document)
    {
        var blobs = reader.GetCustomDebugInformation(document).Select(reader.GetCustomDebugInformation)
            .Where(each => reader.GetGuid(each.Kind) == EmbeddedSource).Select(each => reader.GetBlobBytes(each.Value));
        if (blobs.SingleOrDefault() is not { } bytes)
        {
            return null;
        }

        // The first four bytes are 0 if the rest is not compressed.
        Stream content = new MemoryStream(bytes[4..]);
        using var text = new StreamReader(BitConverter.ToInt32(bytes) == 0 ? content : new DeflateStream(content, CompressionMode.Decompress));
        return text.ReadToEnd();
    }
}
