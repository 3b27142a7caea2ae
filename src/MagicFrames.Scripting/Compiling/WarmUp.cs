using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// Nearly all of the first call's time goes on jitting the compiler. While that call works through the compiler's
/// early stages, a second core runs the late ones on a small program, so they are ready when it gets there.
/// </summary>
internal static class WarmUp
{
    private const string Program = """
        struct S
        {
            int f;
            int P { get { return f; } }
            static double M(object[] o) { S s = new S(); s.f = (int)o[0]; double d = System.Math.Abs(s.P); return d; }
        }
        """;

    private static bool isStarted;

    public static void Start()
    {
        var isFirstCall = !Interlocked.Exchange(ref isStarted, true);
        if (isFirstCall && Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true, Name = "MagicFrames compiler warm-up" }.UnsafeStart();
        }
    }

    private static void Run()
    {
        try
        {
            var empty = CSharpCompilation.Create(
                "WarmUp",
                null,
                [OpenedMetadata.Of(typeof(object).Assembly, Opening.None).Metadata.GetReference()],
                ReferenceSet.Options
            );
            empty.Emit(Stream.Null);
            empty.AddSyntaxTrees(SyntaxFactory.ParseSyntaxTree(Program, CodeParser.Options)).GetMethodBodyDiagnostics();
        }
        catch (Exception)
        {
            // The real call fails in the same way, and reports it. Here it would end the process.
        }
    }
}
