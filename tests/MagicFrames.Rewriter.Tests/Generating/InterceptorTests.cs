using System.Text;
using MagicFrames.Build.Generating;
using MagicFrames.Rewriter.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MagicFrames.Rewriter.Tests;

/// <summary>A generated interceptor reaches its call wherever the rewriter has put that.</summary>
public class InterceptorTests
{
    private const string Source = """
        var box = new Box();
        var n = box.Name(1).Length;
        Print(box
            // The name's position includes what leads up to it.
            .
            Name(2));
        Magic.Call((int n) => (twice: n * 2, name: box.Name(3)));
        Print($"{name} {box?.Name(twice)} {box!.Look(5)}");
        foreach (var each in Names(box)) Print(each);
        Shared(box);

        static IEnumerable<string> Names(Box box)
        {
            foreach (var letter in box.Name(6).Take(1)) yield return box.Name(7);
        }

        [Inspectable, ContinueOnError]
        static void Shared(Box box)
        {
            string first = box.Name(8), second = box.Look(9);
            Print(first + " " + second);
        }

        class Box
        {
            public string Name(int n) => "missed";
            public string Look(int n, Frame caller = default) => "missed";
        }
        """;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_call_is_intercepted_in_the_copy(bool byHash)
    {
        // The compiler has never let the older form name a call after '?.'.
        var source = byHash ? Source : Source.Replace("?.", ".");
        var sandbox = new Sandbox(source, new RewriteOptions(CaptureLocals: true));
        var seen = sandbox.Files[0].Copy.Source;
        var plain = Sandbox.Compilation(source);
        var model = plain.ReplaceSyntaxTree(plain.SyntaxTrees[0], seen).GetSemanticModel(seen);
        var options = seen.Options.WithFeatures([new("InterceptorsNamespaces", "Generated")]);
        SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, (CSharpParseOptions)options, path, Encoding.UTF8);
        var generated = Parse(
            $$"""
            namespace System.Runtime.CompilerServices
            {
                [AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
                file sealed class InterceptsLocationAttribute : Attribute
                {
                    public InterceptsLocationAttribute(int version, string data) { }
                    public InterceptsLocationAttribute(string filePath, int line, int character) { }
                }
            }

            namespace Generated
            {
                static class Interceptors
                {
                    {{AttributesFor("Name", model, byHash)}}
                    public static string Name(this Box box, int n) => $"n{n}";

                    {{AttributesFor("Look", model, byHash)}}
                    public static string Look(this Box box, int n, Frame caller = default) => $"n{n}:{caller.Site.Line}";
                }
            }
            """,
            "/project/obj/Interceptors.g.cs");

        var interceptors = new Interceptors(sandbox.Files, new SourceFileResolver([], null), file => "/project/obj" + file.FilePath);
        var redirected = Parse(interceptors.Redirect(generated), generated.FilePath);

        var copies = sandbox.Rewritten().SyntaxTrees.Select(tree => Parse(tree.ToString(), tree.FilePath));
        Assert.Empty(interceptors.Failures);
        Assert.Equal(["n2", "n3 n4 n5:8", "n7", "n8 n9:20"], Sandbox.Run(plain.RemoveAllSyntaxTrees().AddSyntaxTrees([.. copies, redirected])));
    }

    private static string AttributesFor(string method, SemanticModel model, bool byHash) => string.Concat(
        from call in model.SyntaxTree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
        let name = call.Expression.GetLastToken()
        where name.ValueText == method
        let start = name.GetLocation().GetLineSpan().StartLinePosition
        select byHash
            ? model.GetInterceptableLocation(call).GetInterceptsLocationAttributeSyntax()
            : $"[System.Runtime.CompilerServices.InterceptsLocation(\"../Program.cs\", line: {start.Line + 1}, character: {start.Character + 1})]");
}
