using System.Text;
using MagicFrames.Rewriter.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MagicFrames.Rewriter.Tests.Explaining;

/// <summary>
/// The JIT may inline a method, whose exception then looks like its caller's. The caller's statement may be blamed only
/// if that method would have noted the exception first.
/// </summary>
public class CaptureReachTests
{
    private const string NoAnswer = "";

    private const string Program = """
        #nullable disable
        using System.Runtime.CompilerServices;
        try { Read(null); } catch (NullReferenceException e) { Print(e.Explain()); }
        try { Read(new Node()); } catch (NullReferenceException e) { Print(e.Explain()); }

        [CaptureLocals, MethodImpl(MethodImplOptions.AggressiveOptimization)]
        static int Read(Node node) => Links.After(node).Size;

        class Node { public Node Next; public int Size; }
        """;

    private const string Links = "static class Links { public static Node After(Node inner) => inner.Next; }";

    private static readonly RewriteOptions Auto = new(CaptureLocals: true) { CaptureIsAutomatic = true };

    [Fact]
    public void A_profile_costs_answers_only_for_the_methods_that_it_lists()
    {
        Assert.Equal(["inner was null", "Links.After(node) was null"], Answers(Listing("Other.Hot()")));
        Assert.Equal([NoAnswer, NoAnswer], Answers(Listing("Links.After(Node)")));

        static RewriteOptions Listing(string method) => Auto with { ProfileText = $"# magicframes.profile version 1\n{method} 50%" };
        static string[] Answers(RewriteOptions options) => new Sandbox(Program, options, optimize: true, Links).Run();
    }

    [Fact]
    public void A_call_that_is_intercepted_is_judged_by_the_method_that_runs()
    {
        var options = new CSharpParseOptions(LanguageVersion.CSharp14).WithFeatures([new("InterceptorsNamespaces", "Generated")]);
        SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, options, path, Encoding.UTF8);
        string InterceptorFor(CSharpCompilation project)
        {
            var file = project.SyntaxTrees[0];
            var call = file.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>().Single(each => $"{each.Expression}" == "Links.After");
            var place = project.GetSemanticModel(file).GetInterceptableLocation(call);
            return $$"""
                namespace System.Runtime.CompilerServices { class InterceptsLocationAttribute(int version, string data) : Attribute; }
                namespace Generated { static class Swap { {{place.GetInterceptsLocationAttributeSyntax()}} public static Node After(Node inner) => inner.Next; } }
                """;
        }

        var plain = Sandbox.Compilation(Program, Links);
        var written = plain.RemoveAllSyntaxTrees().AddSyntaxTrees(plain.SyntaxTrees.Select(tree => Parse(tree.ToString(), tree.FilePath)))
            .WithOptions(plain.Options.WithOptimizationLevel(OptimizationLevel.Release));
        var generated = Parse(InterceptorFor(written), "/project/obj/Swap.g.cs");
        var rewriter = ProjectRewriter.For(written.AddSyntaxTrees(generated), Auto with { IsLeftAsGenerated = generated.Equals }, default);

        var copies = written.RemoveAllSyntaxTrees()
            .AddSyntaxTrees(written.SyntaxTrees.Select(tree => Parse(rewriter.Rewrite(tree, default).Rewritten, tree.FilePath)));

        Assert.Equal([NoAnswer, NoAnswer], Sandbox.Run(copies.AddSyntaxTrees(Parse(InterceptorFor(copies), generated.FilePath))));
    }
}
