using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace MagicFrames.Scripting.References;

/// <summary>
/// A loaded assembly as the compiler is shown it: a copy of its metadata in which chosen types and members are public,
/// and anonymous and file-local types have names that C# can write. Opening only some assemblies, instead of turning
/// the compiler's checks off, keeps the framework's internals out of name lookup and overload resolution.
/// </summary>
internal sealed unsafe class OpenedMetadata
{
    private const int AccessMask = 7;
    private const int MethodFlagsColumn = 6;

    private static readonly ConditionalWeakTable<Assembly, OpenedMetadata?[]> Known = [];

    private readonly Opening opening;

    private OpenedMetadata(Assembly assembly, Opening opening)
    {
        this.opening = opening;
        _ = assembly.TryGetRawMetadata(out var start, out var length);
        object owner = assembly;
        if (opening != Opening.None)
        {
            var copy = GC.AllocateUninitializedArray<byte>(length, pinned: true);
            new ReadOnlySpan<byte>(start, length).CopyTo(copy);
            Open(new MetadataReader(start, length), copy);
            start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(copy));
            owner = copy;
        }

        Metadata = AssemblyMetadata.Create(
            ModuleMetadata.CreateFromMetadata((nint)start, length, () => GC.KeepAlive(owner))
        );
    }

    public AssemblyMetadata Metadata { get; }

    public List<RenamedType> Renamed { get; } = [];

    /// <summary>False for an assembly made with Reflection.Emit, and for all under Native AOT.</summary>
    public static bool IsReadable(Assembly assembly) => assembly.TryGetRawMetadata(out _, out _);

    public static OpenedMetadata Of(Assembly assembly, Opening opening)
    {
        var byOpening = Known.GetOrAdd(assembly, static _ => new OpenedMetadata?[(int)Opening.All + 1]);
        return byOpening[(int)opening] ??= new OpenedMetadata(assembly, opening);
    }

    /// <summary>The name under which a type is shown. It has as many bytes as the real one.</summary>
    public static string ShownName(string name) =>
        name.StartsWith('<')
            ? name.Replace('<', '_').Replace('>', '_').Replace('{', '_').Replace('}', '_').Replace(',', '_')
            : name;

    /// <summary>Puts the real names back in an assembly that was compiled against the shown ones.</summary>
    public static void RestoreNames(byte[] image, ILookup<string, string> realNames)
    {
        using var file = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(image));
        var reader = file.GetMetadataReader();
        foreach (var handle in reader.TypeReferences)
        {
            var name = reader.GetTypeReference(handle).Name;
            if (realNames[reader.GetString(name)].FirstOrDefault() is { } real)
            {
                Overwrite(reader, image.AsSpan(file.PEHeaders.MetadataStartOffset), name, real);
            }
        }
    }

    private static void Overwrite(MetadataReader reader, Span<byte> metadata, StringHandle place, string name) =>
        Encoding.UTF8.GetBytes(
            name,
            metadata[(reader.GetHeapMetadataOffset(HeapIndex.String) + reader.GetHeapOffset(place))..]
        );

    private static void SetAccess(
        MetadataReader reader,
        byte[] copy,
        TableIndex table,
        EntityHandle row,
        int column,
        int access
    )
    {
        var rowOffset = reader.GetTableRowSize(table) * (reader.GetRowNumber(row) - 1);
        ref var flags = ref copy[reader.GetTableMetadataOffset(table) + rowOffset + column];
        flags = (byte)((flags & ~AccessMask) | access);
    }

    private void Open(MetadataReader reader, byte[] copy)
    {
        // The first row is the module's own pseudo-type.
        foreach (var handle in reader.TypeDefinitions.Skip(1))
        {
            var type = reader.GetTypeDefinition(handle);
            if (Opens(type.Attributes & TypeAttributes.VisibilityMask))
            {
                var access = type.IsNested ? TypeAttributes.NestedPublic : TypeAttributes.Public;
                SetAccess(reader, copy, TableIndex.TypeDef, handle, 0, (int)access);
                RenameIfUnspeakable(reader, copy, type);
            }

            OpenMembers(reader, copy, type);
        }
    }

    private void RenameIfUnspeakable(MetadataReader reader, byte[] copy, TypeDefinition type)
    {
        var names = reader.StringComparer;
        if (!type.IsNested && names.StartsWith(type.Name, "<") && !names.StartsWith(type.Name, "<Private"))
        {
            var name = reader.GetString(type.Name);
            Renamed.Add(new RenamedType(reader.GetString(type.Namespace), name));
            Overwrite(reader, copy, type.Name, ShownName(name));
        }
    }

    private void OpenMembers(MetadataReader reader, byte[] copy, TypeDefinition type)
    {
        foreach (var handle in type.GetFields())
        {
            var field = reader.GetFieldDefinition(handle);
            if (
                Opens((MethodAttributes)(field.Attributes & FieldAttributes.FieldAccessMask))
                && !IsEventName(reader, type, field.Name)
            )
            {
                SetAccess(reader, copy, TableIndex.Field, handle, 0, (int)FieldAttributes.Public);
            }
        }

        foreach (var handle in type.GetMethods())
        {
            var attributes = reader.GetMethodDefinition(handle).Attributes;
            var access = attributes & MethodAttributes.MemberAccessMask;
            var isExplicitImplementation =
                access == MethodAttributes.Private && (attributes & MethodAttributes.Virtual) != 0;
            if (Opens(access) && !isExplicitImplementation)
            {
                SetAccess(reader, copy, TableIndex.MethodDef, handle, MethodFlagsColumn, (int)MethodAttributes.Public);
            }
        }
    }

    /// <summary>An event and its field have one name, which would be ambiguous if both were public.</summary>
    private static bool IsEventName(MetadataReader reader, TypeDefinition type, StringHandle name)
    {
        foreach (var handle in type.GetEvents())
        {
            if (reader.GetEventDefinition(handle).Name == name)
            {
                return true;
            }
        }

        return false;
    }

    private bool Opens(TypeAttributes visibility) =>
        visibility switch
        {
            TypeAttributes.Public or TypeAttributes.NestedPublic => false,
            TypeAttributes.NotPublic or TypeAttributes.NestedAssembly => Has(Opening.Types | Opening.Internal),
            TypeAttributes.NestedFamily => Has(Opening.Types | Opening.Protected),
            TypeAttributes.NestedFamORAssem => Has(Opening.All),
            _ => Has(Opening.Types),
        };

    private bool Opens(MethodAttributes access) =>
        access switch
        {
            MethodAttributes.Private => Has(Opening.Private),
            MethodAttributes.Assembly or MethodAttributes.FamANDAssem => Has(Opening.Internal),
            MethodAttributes.Family => Has(Opening.Protected),
            MethodAttributes.FamORAssem => Has(Opening.Protected | Opening.Internal),
            _ => false,
        };

    private bool Has(Opening any) => (opening & any) != 0;
}

internal sealed record RenamedType(string Namespace, string Name);
