using System.Text.RegularExpressions;

namespace MagicFrames.Package.Tests;

/// <summary>Source generators, Razor and the symbols, in one real build.</summary>
public class SiteTests(BuiltSite site) : IClassFixture<BuiltSite>
{
    [Fact]
    public void Mapperly_inlines_a_helper_whose_copy_captures() =>
        Assert.Contains("Label = x.Label.Trim()", site.AnswerTo("/projection"));

    [Fact]
    public void PureDI_copies_a_lambda_as_it_is_written()
    {
        Assert.Equal("80", site.AnswerTo("/lamp"));

        // The lambda in Setup never ran, so it has no frame.
        Assert.Equal(["ReadBodies.cs:31 volts=0"], FramesOf("/fuse"));
    }

    [Fact]
    public void The_types_and_members_of_the_regex_json_logging_and_mvvm_generators_are_held() =>
        Assert.Equal("""{"X":5} True logger,info,digits,model,title,text,found title self""", site.AnswerTo("/generated"));

    [Fact]
    public void Interceptors_reach_their_calls_in_a_copy()
    {
        Assert.Equal("Site.dll", site.AnswerTo("/handler"));
        Assert.Equal("8", site.AnswerTo("/twice/4"));
    }

    [Fact]
    public void A_generator_sees_documentation_comments() =>
        Assert.Contains("A wooden box.", site.Documents.Single(each => each.Path.Contains("OpenApiXmlCommentSupport")).Embedded);

    [Fact]
    public void A_symbol_from_a_response_file_is_defined_for_the_rewriter() =>
        Assert.Equal("Program.cs:43 word=x", site.AnswerTo("/defined/x"));

    [Theory]
    [InlineData("/basket/1", "Basket.razor:5 named", "Basket.razor:9 named=Basket.razor:5 named price=12", "Basket.razor:13 item=1", "2")]
    [InlineData("/Share/3", "Share.cshtml:6 named", "Share.cshtml:11 people=3", "cake:True runner:False")]
    [InlineData("/Menu", "Menu.cshtml:18 dishes=System.String[]")]
    public void Razor_code_has_call_sites_frames_and_results(string path, params string[] bracketed) =>
        Assert.Equal(bracketed, Regex.Matches(site.AnswerTo(path), @"\[((?:\[\]|[^\]])*)\]").Select(match => match.Groups[1].Value));

    [Theory]
    [InlineData("/basket/0", "price / Count", "Basket.razor:10 named=Basket.razor:5 named price=12")]
    [InlineData("/basket/2", "10 / (item - 2)", "Basket.razor:13 item=2", "Card.razor:3")]
    [InlineData("/basket/3", "note = Count > 2", "Basket.razor:28 slot=2")]
    [InlineData("/Share/0", "60 / people", "Share.cshtml:9 people=0 named=Share.cshtml:6 named")]
    [InlineData("/Share/1", "return cake % others;", "Share.cshtml:20 people=1 others=0", "Share.cshtml:11 people=1", "Share.cshtml:10 people=1 named=Share.cshtml:6 named")]
    public void Razor_code_captures_the_users_variables_at_its_own_lines(string path, string statement, params string[] frames)
    {
        Assert.Equal(frames, FramesOf(path));
        Assert.Contains($"> {statement}", site.AnswerTo(path));
        Assert.DoesNotMatch(@"\b__\w+ = ", site.AnswerTo(path));
    }

    [Theory]
    [InlineData("/statements/2", "some 0 1 6 1 ab")]
    [InlineData("/Menu", "SOUP 3 4 PIE 4 3 [Menu.cshtml:18 dishes=System.String[]] 2")]
    public void Each_kind_of_Razor_statement_renders_as_written(string path, string words) =>
        Assert.Equal(words, Regex.Replace(site.AnswerTo(path), @"(<[^>]*>|\s)+", " ").Trim());

    [Theory]
    [InlineData("/Order", "Model.Customer.Address was null")]
    [InlineData("/basket/0", "Count was 0")]
    public void A_failure_in_Razor_code_has_its_cause(string path, string cause) =>
        Assert.Equal(cause, site.AnswerTo(path).Split("\n\n")[^1]);

    [Fact]
    public void Generated_files_are_written_out_and_embedded_as_their_generators_made_them()
    {
        var emitted = Directory.GetFiles(site.Project.PathOf("obj/Debug/net10.0/generated"), "*.cs", SearchOption.AllDirectories);
        Assert.True(emitted.Length > 10);
        foreach (var file in emitted)
        {
            var document = site.Documents.Single(each => each.Path.EndsWith(Path.GetRelativePath(site.Project.Folder, file), StringComparison.Ordinal));
            Assert.DoesNotContain("__mf", document.Embedded);

            // An interceptor has the hash of its file, and the check has a copy of a file with magic results.
            if (!document.Embedded.Contains("InterceptsLocation"))
            {
                Assert.Equal(File.ReadAllText(file), document.Embedded);
            }
        }
    }

    [Fact]
    public void Source_Link_has_no_copy_to_fetch_and_the_symbols_hold_none_of_the_users_code()
    {
        var copies = site.Documents.Where(each => each.Path.Replace('\\', '/').Contains("/magicframes/")).ToArray();

        Assert.NotEmpty(copies);
        Assert.All(copies, copy => Assert.StartsWith("// MagicFrames compiled a rewritten copy", copy.Embedded));
        Assert.All(copies, copy => Assert.Empty(copy.Lines));
        Assert.Null(site.Documents.Except(copies).Single(each => Path.GetFileName(each.Path) == "ReadBodies.cs").Embedded);
    }

    [Fact]
    public async Task Capture_gives_no_line_of_any_file_a_sequence_point_and_takes_none_away()
    {
        (await site.Project.Build("-p:MagicFramesCaptureLocals=false", "-p:RunAnalyzers=false")).WithoutWarnings();

        static string[] Lines(SymbolDocument[] documents) =>
            [.. documents.SelectMany(document => document.Lines.Select(line => $"{Path.GetFileName(document.Path)}:{line}"))];
        var without = Lines(Symbols.DocumentsOf(site.Project.Assembly));
        Assert.Contains("Statements.razor:18", without);
        Assert.Empty(without.Except(Lines(site.Documents)));
        Assert.Empty(Lines(site.Documents).Except(without));
    }

    private string[] FramesOf(string path) => site.AnswerTo(path).Split("\n\n")[0].Split('\n');
}
