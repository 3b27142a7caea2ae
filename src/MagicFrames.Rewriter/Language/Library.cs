namespace MagicFrames.Rewriter.Language;

internal enum CallerParameter
{
    None,
    Site,
    Frame,
    Activation,
}

/// <summary>
/// Recognises the run-time library's symbols. By name, since declaring results makes new compilations.
/// </summary>
internal static class Library
{
    public const string AssemblyName = "MagicFrames";

    public static bool IsLibraryType(this ITypeSymbol? type, string name) =>
        type?.Name == name && type.ContainingAssembly?.Name == AssemblyName;

    /// <summary>What the build passes for a parameter that a call omits.</summary>
    public static CallerParameter CallerKind(this IParameterSymbol parameter)
    {
        if (!parameter.IsOptional || parameter.Type.ContainingAssembly?.Name != AssemblyName)
        {
            return CallerParameter.None;
        }

        return parameter.Type.Name switch
        {
            "CallSiteInfo" => CallerParameter.Site,
            "Frame" => CallerParameter.Frame,
            "Activation" => CallerParameter.Activation,
            _ => CallerParameter.None,
        };
    }

    public static AttributeData? FindAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.IsLibraryType(name));
}
