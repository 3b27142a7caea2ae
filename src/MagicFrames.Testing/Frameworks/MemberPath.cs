using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MagicFrames.Testing.Frameworks;

/// <summary>
/// Reads a chain of members, such as <c>TestContext.Current.Output</c>, from a library that this package does not
/// reference. It gives null where the library or a member is missing, so a caller must have another way to go.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2057", Justification = MayBeMissing)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = MayBeMissing)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = MayBeMissing)]
internal sealed class MemberPath
{
    private const string MayBeMissing = "A member that was trimmed away reads as null, as one of another version does.";
    private const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic;

    private readonly MemberInfo? first;
    private readonly string[] others;

    /// <param name="type">A type's name, with its assembly's.</param>
    /// <param name="path">A static member of that type, and then instance members, with dots between.</param>
    public MemberPath(string type, string path)
    {
        var names = path.Split('.');
        first = Find(Type.GetType(type, throwOnError: false), names[0], BindingFlags.Static);
        others = names[1..];
    }

    public bool Exists => first is not null;

    /// <summary>Calls an object's <c>WriteLine(string)</c>, if it has one.</summary>
    public static bool TryWriteLine(object? target, string text)
    {
        var writeLine = target?.GetType().GetMethod("WriteLine", [typeof(string)]);
        writeLine?.Invoke(target, [text]);
        return writeLine is not null;
    }

    public static object? Read(object? owner, string name) =>
        ValueOf(Find(owner?.GetType(), name, BindingFlags.Instance), owner);

    public object? Read()
    {
        var value = ValueOf(first, owner: null);
        foreach (var name in others)
        {
            value = Read(value, name);
        }

        return value;
    }

    private static MemberInfo? Find(Type? type, string name, BindingFlags kind) =>
        (MemberInfo?)type?.GetProperty(name, AnyAccess | kind) ?? type?.GetField(name, AnyAccess | kind);

    private static object? ValueOf(MemberInfo? member, object? owner) =>
        member is PropertyInfo property ? property.GetValue(owner) : (member as FieldInfo)?.GetValue(owner);
}
