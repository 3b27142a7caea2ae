using static MagicFrames.Scripting.Tests.Prompting.Transcript;

namespace MagicFrames.Scripting.Tests.Prompting;

public class CommandTests
{
    [Theory]
    [InlineData("exit")]
    [InlineData("quit")]
    [InlineData("exit()")]
    [InlineData(" quit; ")]
    [InlineData(":exit")]
    [InlineData(":q")]
    public void Exit_and_quit_leave_the_prompt(string command) => Assert.Empty(Answers($"{command}\n1"));

    [Fact]
    public void A_name_that_means_something_is_not_taken_for_a_command()
    {
        var exit = 3;
        Span<int> help = [1];

        var answers = Answers("exit\nint quit() => 4;\nquit()\nhelp\n:exit\n5");

        Assert.Equal(["3", "4"], answers[..2]);
        Assert.Contains("a ref struct", answers[3]);
        Assert.DoesNotContain("5", answers);
    }

    [Fact]
    public void Skip_passes_one_prompt_for_the_rest_of_its_loop_and_no_other()
    {
        var (input, output) = (new StringReader("i\n:skip 2\ni\n:skip\n-1\n:c"), new StringWriter());
        for (var i = 0; i < 100; i++)
        {
            Code.Interact(input, output);
        }

        Code.Interact(input, output);

        Assert.Equal(["0", "3", "-1"], AnswersIn(output).Where(line => line[0] != ' ' && int.TryParse(line, out _)));
    }

    [Fact]
    public void Unskip_makes_a_skipped_prompt_stop_again()
    {
        var (input, output) = (new StringReader(":skip\nunskip\n:c\ni"), new StringWriter());
        for (var i = 0; i < 4; i++)
        {
            Code.Interact(input, output);
            if (i == 2)
            {
                Code.Interact(input, output);
            }
        }

        Assert.Equal("3", AnswersIn(output)[^1]);
    }

    [Theory]
    [InlineData(":skip many")]
    [InlineData(":up 2")]
    [InlineData(":")]
    public void A_malformed_command_does_nothing(string command) =>
        Assert.StartsWith("There is no such command", Assert.Single(Answers(command)));
}
