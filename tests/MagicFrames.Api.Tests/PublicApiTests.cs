using PublicApiGenerator;

namespace MagicFrames.Api.Tests;

/// <summary>Assemblies already built call these members, support types included, so none may change unnoticed.</summary>
public class PublicApiTests
{
    [Theory]
    [InlineData("MagicFrames")]
    [InlineData("MagicFrames.AspNetCore")]
    [InlineData("MagicFrames.Logging")]
    [InlineData("MagicFrames.Scripting")]
    [InlineData("MagicFrames.Sentry")]
    [InlineData("MagicFrames.Serilog")]
    [InlineData("MagicFrames.Testing")]
    public void The_public_api_is_the_approved_one(string assembly)
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false, ExcludeAttributes = ["System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessageAttribute"] };
        var actual = System.Reflection.Assembly.Load(assembly).GeneratePublicApi(options).ReplaceLineEndings("\n").TrimEnd() + "\n";
        var (approved, received) = (PathOf($"{assembly}.approved.txt"), PathOf($"{assembly}.received.txt"));
        File.WriteAllText(received, actual);

        Assert.True(File.ReadAllText(approved).ReplaceLineEndings("\n") == actual, $"If the change only adds, copy {received} over tests/MagicFrames.Api.Tests/PublicApi/{assembly}.approved.txt.");
    }

    private static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "PublicApi", file);
}
