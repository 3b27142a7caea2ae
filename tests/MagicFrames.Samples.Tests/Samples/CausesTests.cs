namespace MagicFrames.Samples.Tests.Samples;

public class CausesTests
{
    [Fact]
    public async Task The_sample_gives_each_answer_in_the_table_of_its_page()
    {
        var page = (await File.ReadAllTextAsync(Repository.PathOf("docs/causes.md"))).ReplaceLineEndings("\n");
        var rows = page.Split("| Failure | `Explain()` |\n|---|---|\n")[1].Split("\n\n")[0].Split('\n');
        var answers = rows.Select(row => row.Split('|')[2].Trim(' ', '`'));

        Assert.Equal(answers, (await SampleRun.Of("Causes")).Output.Split('\n'));
    }
}
