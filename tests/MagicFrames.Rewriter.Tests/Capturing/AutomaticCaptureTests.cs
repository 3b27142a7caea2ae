using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Profiling;

namespace MagicFrames.Rewriter.Tests;

public class AutomaticCaptureTests
{
    private const string Header = "# magicframes.profile version 1\n";

    private const string Shop = """
        using System.Runtime.CompilerServices;
        Action[] calls = [() => Shop.Ordinary(0), () => Shop.Inlined(0), () => Shop.Wanted(0), () => Shop.Hot(0), () => Shop.Hot(0L)];
        foreach (var call in calls)
            try { call(); } catch (DivideByZeroException e) { Print(e.GetFrames()[0].Site.Member); }
        static class Shop
        {
            public static int Ordinary(int n) => 1 / n;
            [MethodImpl(MethodImplOptions.AggressiveInlining)] public static int Inlined(int n) => 1 / n;
            [MethodImpl(MethodImplOptions.AggressiveInlining), CaptureLocals] public static int Wanted(int n) => 1 / n;
            public static int Hot(int n) => 1 / n;
            public static long Hot(long n) => 1 / n;
        }
        """;

    [Theory]
    [InlineData("true", false, true, false)]
    [InlineData(" Auto ", false, true, true)]
    [InlineData("auto", true, false, false)]
    [InlineData("true", true, true, false)]
    [InlineData("atuo", false, false, false)]
    public void The_property_chooses_the_mode(string value, bool yields, bool captures, bool isAutomatic)
    {
        var options = Options(value, ("MagicFramesCaptureYields", $"{yields}"));

        Assert.Equal((captures, isAutomatic), (options.CaptureLocals, options.CaptureIsAutomatic));
    }

    [Fact]
    public void Auto_leaves_inlined_helpers_alone_unless_they_ask_and_says_why()
    {
        var sandbox = new Sandbox(Shop, Options("auto"));

        Assert.Equal(["Ordinary", "Main", "Wanted", "Hot", "Hot"], sandbox.Run());
        Assert.Contains("/project/Program.cs(8): Shop.Inlined(int): exempt: it is marked AggressiveInlining", CaptureReport.Lines(sandbox.Files));
    }

    [Fact]
    public void The_profile_exempts_the_overload_that_it_lists_and_a_stale_line_is_ignored()
    {
        var profile = Header + "Gone.Away() 3.00%\nShop.Hot(int) 41.50%\nShop.Wanted(int) 9.00%\n";

        Assert.Equal(["Ordinary", "Main", "Wanted", "Main", "Hot"], new Sandbox(Shop, Options("auto") with { ProfileText = profile }).Run());
        Assert.Equal(["Ordinary", "Inlined", "Wanted", "Hot", "Hot"], new Sandbox(Shop, Options("true") with { ProfileText = profile }).Run());
    }

    [Fact]
    public void A_very_large_method_keeps_its_line_and_parameters()
    {
        var locals = string.Concat(Enumerable.Range(0, 300).Select(i => $"var v{i} = Math.Abs({i});"));
        var sandbox = new Sandbox($$"""
            try { Large(0); } catch (DivideByZeroException e) { Print($"{e.GetFrames()[0].Site.Line} {Describe(e.GetFrames()[0])}"); }
            static int Large(int n) { {{locals}}
                return v299 / n; }
            """, Options("auto"));

        Assert.Equal(["3 n=0"], sandbox.Run());
        Assert.Contains(CaptureReport.Lines(sandbox.Files), line => line.Contains("Program.Main()/Large(int): parameters only: it is very large"));
    }

    [Fact]
    public void A_report_says_why_an_exempt_methods_frame_has_no_values()
    {
        var report = new Sandbox("""
            try { Shop.Hot(0); } catch (DivideByZeroException e) { Print(e.ToStringWithLocals() + e.ToHtmlWithLocals()); }
            static class Shop { public static int Hot(int n) => 1 / n; }
            """, Options("auto") with { ProfileText = Header + "Shop.Hot(int) 41.50%" }, optimize: false).Run()[0];

        Assert.Matches(@"at Shop\.Hot.*\n.*no values: magicframes\.profile lists it as hot", report);
        Assert.Contains("Shop.Hot has no values: magicframes.profile lists it as hot", report);
    }

    /// <summary>Users have committed these names, so they may never change.</summary>
    [Fact]
    public void Each_kind_of_function_has_a_name_of_its_own_that_a_profile_can_hold()
    {
        const string Source = """
            Print(1);
            namespace Shop
            {
                class Cart<T>
                {
                    Cart(string owner) => Print(owner);
                    int this[int i] { get => 1 / i; set => Print(value); }
                    void Add<TItem>(ref TItem item, List<(int A, string B)> rest)
                    {
                        Array.ForEach([1], n => Print(n));
                        Array.ForEach([2], n => Print(n));
                        int Inner(int[] all) => all[0];
                    }
                    public static explicit operator int(Cart<T> cart) => cart[0];
                }
            }
            """;
        string[] names =
        [
            "Program.Main()",
            "Shop.Cart<T>..ctor(string)",
            "Shop.Cart<T>.get_Item(int)",
            "Shop.Cart<T>.set_Item(int, int)",
            "Shop.Cart<T>.Add<TItem>(ref TItem, List<(int A, string B)>)",
            "Shop.Cart<T>.Add<TItem>(ref TItem, List<(int A, string B)>)/lambda(n)",
            "Shop.Cart<T>.Add<TItem>(ref TItem, List<(int A, string B)>)/lambda(n)#2",
            "Shop.Cart<T>.Add<TItem>(ref TItem, List<(int A, string B)>)/Inner(int[])",
            "Shop.Cart<T>.op_Explicit int(Cart<T>)",
        ];

        var sandbox = new Sandbox(Source, Options("auto") with { ProfileText = Header + string.Join('\n', names) });

        Assert.Equal(names, sandbox.Files[0].Coverage.Choices.Select(line => line.Split(": ")[1]));
    }

    [Theory]
    [InlineData("", 1, "begins with")]
    [InlineData("Shop.Hot(int) 1.00%", 1, "begins with")]
    [InlineData("# magicframes.profile version 2\nanything", 1, "version 2")]
    [InlineData(Header + "Shop.Hot(int) 1.00%\n<<<<<<< HEAD\n", 3, "not of the form")]
    [InlineData(Header + "Shop.Hot(in", 2, "not of the form")]
    [InlineData(Header + "Shop.Hot(int) 1.0", 2, "not of the form")]
    public void A_damaged_profile_is_refused_with_its_line(string text, int line, string reason)
    {
        var damage = CaptureProfile.Of(Options("auto") with { ProfileText = text }).Damage;

        Assert.Equal(line, damage.Line);
        Assert.Contains(reason, damage.Message);
    }

    [Theory]
    [InlineData("\uFEFF# magicframes.profile version 1\r\nShop.Hot(int) 1.00%\r\n")]
    [InlineData("\n# magicframes.profile version 1  \n\n  # by hand\n\tShop.Hot(int)  \n")]
    public void A_profile_that_an_editor_has_saved_reads_the_same(string text) =>
        Assert.True(CaptureProfile.Of(Options("auto") with { ProfileText = text }).Lists("Shop.Hot(int)"));

    private static RewriteOptions Options(string capture, (string Name, string Value) other = default) =>
        RewriteOptions.From(name => name == "MagicFramesCaptureLocals" ? capture : name == other.Name ? other.Value : null);
}
