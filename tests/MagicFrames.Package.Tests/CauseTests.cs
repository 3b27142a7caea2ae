namespace MagicFrames.Package.Tests;

public class CauseTests(Feed feed)
{
    [Fact]
    public async Task A_generated_method_that_the_JIT_inlines_is_not_taken_for_its_caller()
    {
        var app = new UserProject(feed, "App").Write("Program.cs", """
            using System.Runtime.CompilerServices;
            using MagicFrames;
            using Riok.Mapperly.Abstractions;

            try { Length(null!); } catch (NullReferenceException e) { Console.WriteLine(e.StackTrace!.Contains("Apply") ? "not inlined" : e.Explain() ?? "no answer"); }
            try { Width(null!); } catch (NullReferenceException e) { Console.WriteLine(e.Explain()); }

            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            static int Length(Crate crate) => Labels.Apply(crate).Label.Length;

            static int Width(Crate crate) => crate.Label.Length;

            public class Crate { public string Label = ""; }
            public struct Sticker { public string Label; }
            [Mapper] public static partial class Labels { public static partial Sticker Apply(Crate crate); }
            """);
        app.With(
            "<MagicFramesCaptureLocals>true</MagicFramesCaptureLocals><Optimize>true</Optimize><RunAnalyzers>false</RunAnalyzers>",
            app.Package + """<PackageReference Include="Riok.Mapperly" Version="4.3.1" />""");

        Assert.Equal(["no answer", "crate was null"], await app.BuildAndRun());
    }
}
