using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Tests;

/// <summary>Random programs behave the same with and without instrumentation, and their frames hold the right values.</summary>
public class EquivalenceTests
{
    private const int Methods = 8;

    /// <summary>MAGICFRAMES_SEEDS asks for a longer run.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("MAGICFRAMES_SEEDS"), out var count) ? count : 4)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Instrumented_code_behaves_as_the_original(int seed)
    {
        var expected = Sandbox.Run(Sandbox.Compilation(new ProgramGenerator(seed).Program(Methods, "")));
        Assert.Contains(expected, line => line.StartsWith("caught", StringComparison.Ordinal));

        foreach (var (attributes, capture) in new[] { ("", true), (seed % 2 == 0 ? "[Inspectable]" : "[Traced, Narrated, Measured]", seed % 4 < 2) })
        {
            var source = new ProgramGenerator(seed, withMagic: true).Program(Methods, attributes);
            var actual = new Sandbox(source, new RewriteOptions(capture), optimize: seed % 3 != 0).Run();

            Assert.True(actual.All(line => !line.StartsWith("WRONG", StringComparison.Ordinal)), string.Join('\n', actual.Where(line => line.StartsWith("WRONG", StringComparison.Ordinal))));
            Assert.Equal(expected, actual);
        }
    }
}
