using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace MagicFrames.Scripting.Callers;

/// <summary>
/// Tells from a compiled text whether it may use something that the build step would have rewritten. Few texts do, and
/// this costs far less than asking the compiler about every call.
/// </summary>
internal static class BuildStepUse
{
    public static IReadOnlySet<string> InstrumentingAttributes { get; } =
        new HashSet<string>
        {
            nameof(CaptureLocalsAttribute),
            nameof(ContinueOnErrorAttribute),
            nameof(InspectableAttribute),
            nameof(MeasuredAttribute),
            nameof(NarratedAttribute),
            nameof(TracedAttribute),
        };

    public static bool IsPossibleIn(byte[] image)
    {
        using var file = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(image));
        var reader = file.GetMetadataReader();
        return reader.TypeReferences.Any(handle => IsSign(reader, handle));
    }

    private static bool IsSign(MetadataReader reader, TypeReferenceHandle handle)
    {
        var type = reader.GetTypeReference(handle);
        if (!reader.StringComparer.Equals(type.Namespace, nameof(MagicFrames)))
        {
            return false;
        }

        return reader.GetString(type.Name) switch
        {
            // Every text is given a frame, but the compiler needs a local to make the default of an omitted argument.
            nameof(Frame) => IsTypeOfALocal(reader, handle),
            nameof(CallSiteInfo) or nameof(Activation) or nameof(Self) => true,
            var name => InstrumentingAttributes.Contains(name),
        };
    }

    private static bool IsTypeOfALocal(MetadataReader reader, TypeReferenceHandle type)
    {
        var builder = new BlobBuilder();
        new SignatureTypeEncoder(builder).Type(type, isValueType: true);
        var encoded = builder.ToArray();
        return Enumerable
            .Range(1, reader.GetTableRowCount(TableIndex.StandAloneSig))
            .Select(row => reader.GetStandaloneSignature(MetadataTokens.StandaloneSignatureHandle(row)))
            .Any(locals => reader.GetBlobBytes(locals.Signature).AsSpan().IndexOf(encoded) >= 0);
    }
}
