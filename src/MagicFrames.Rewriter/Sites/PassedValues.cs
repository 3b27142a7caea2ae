using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// The text that goes round a value so that one effect runs before it and another after it. That is usually a call of
/// the generic <c>Calls.Between</c>, but some types cannot be its type argument.
/// </summary>
internal sealed class PassedValues(FileContext file)
{
    private const string Between = Snippets.Calls + "Between";

    /// <summary>Whether a type is a ref struct, in a project whose C# allows none as a type argument.</summary>
    public bool IsBarredRefStruct(ITypeSymbol? type) =>
        type is { IsRefLikeType: true }
        && ((CSharpCompilation)file.Model.Compilation).LanguageVersion < LanguageVersion.CSharp13;

    /// <summary>
    /// False where such a ref struct would need a local in an async function, or is given by reference.
    /// </summary>
    public bool CanPass(ITypeSymbol? type, RefKind refKind, bool isAsync) =>
        !IsBarredRefStruct(type) || (refKind == RefKind.None && (type.IsSpan() || !isAsync));

    public (string Open, string Close) Round(ITypeSymbol? type, RefKind refKind, string before, string after)
    {
        if (type.IsPassedAsObject())
        {
            return ($"(({TypeWriter.Write(type!)}){Between}({before}, (object)(", $"), {after}))");
        }

        if (type?.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer)
        {
            var pointer = TypeWriter.Write(type);
            return ($"(({pointer})(void*){Between}({before}, (global::System.IntPtr)(void*)(", $"), {after}))");
        }

        if (IsBarredRefStruct(type))
        {
            return type.IsSpan() ? ($"{Between}Span({before}, ", $", {after})") : ThroughALocal(before, after);
        }

        var open = refKind switch
        {
            RefKind.Ref => $"{Between}Ref({before}, ref ",
            RefKind.RefReadOnly => $"{Between}ReadOnly({before}, in ",
            _ => $"{Between}({before}, ",
        };
        return (open, $", {after})");
    }

    private (string Open, string Close) ThroughALocal(string before, string after)
    {
        var value = file.NewName("Value");
        return ($"({Snippets.Do(before)} && (", $") is var {value} && {Snippets.Do(after)} ? {value} : throw null)");
    }
}
