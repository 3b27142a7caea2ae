namespace MagicFrames.Build.Reading;

/// <summary>Makes the compilation that the compiler would make of the project, before its generators.</summary>
internal static class UserCode
{
    /// <summary>Null at a missing file or a syntax error, which the compiler reports better than we could.</summary>
    public static CSharpCompilation? Read(BuildRequest request, CancellationToken cancellation)
    {
        var trees = request.Sources.SelectInParallel(source => Parse(source, request, cancellation), cancellation);
        if (trees.Contains(null))
        {
            return null;
        }

        // The host is always a library, since it has no Main.
        var options = request.Host.Options.WithOutputKind(OutputKindOf(request.OutputType));
        return request
            .Host.RemoveAllSyntaxTrees()
            .WithOptions(options.WithMainTypeName(request.StartupObject))
            .AddSyntaxTrees(trees!);
    }

    private static SyntaxTree? Parse(AdditionalText source, BuildRequest request, CancellationToken cancellation)
    {
        if (source.GetText(cancellation) is not { } text)
        {
            return null;
        }

        var tree = CSharpSyntaxTree.ParseText(text, request.ParseOptions, request.Resolve(source.Path), cancellation);
        var hasErrors = tree.GetDiagnostics(cancellation).Any(each => each.Severity == DiagnosticSeverity.Error);
        return hasErrors ? null : tree;
    }

    private static OutputKind OutputKindOf(string? outputType) =>
        outputType?.ToUpperInvariant() switch
        {
            "LIBRARY" => OutputKind.DynamicallyLinkedLibrary,
            "WINEXE" => OutputKind.WindowsApplication,
            "MODULE" => OutputKind.NetModule,
            "WINMDOBJ" => OutputKind.WindowsRuntimeMetadata,
            "APPCONTAINEREXE" => OutputKind.WindowsRuntimeApplication,
            _ => OutputKind.ConsoleApplication,
        };
}
