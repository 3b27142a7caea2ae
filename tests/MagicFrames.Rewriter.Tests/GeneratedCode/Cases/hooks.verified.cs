// A hook gets typed thunks where it is registered, so running it needs no run-time code generation.
var hooks = new Hooks();
hooks.On("epoch", Thunks.With((int epoch, ref bool stop) =>
{
    stop = epoch >= 2;
}, __mfExample1 => new ThunkPair((object __mfTarget2, ref BoundCall __mfCall3) =>
{
    var __mfRef6 = __mfCall3.Refer<bool>(1);
    try
    {
        Thunks.As(__mfTarget2, __mfExample1)(__mfCall3.Read<int>(0), ref __mfRef6.Value);
        return null;
    }
    catch (Exception __mfError8)when (__mfCall3.Commit(ref __mfRef6) && false)
    {
        throw null;
    }
    finally
    {
        __mfCall3.Commit(ref __mfRef6);
    }
}, (object __mfTarget2, ref byte __mfValues4, ref int __mfOffsets5) =>
{
    Thunks.As(__mfTarget2, __mfExample1)(FramelessCall.At<int>(ref __mfValues4, ref __mfOffsets5, 0), ref FramelessCall.At<bool>(ref __mfValues4, ref __mfOffsets5, 1));
})));
Train(hooks);
static void Train(Hooks hooks)
{
    var stop = false;
    for (var epoch = 0; !stop; epoch++)
    {
        {
            var __mfShort11 = FramelessCall.For(hooks, "epoch", __mfSitesOfMain.F4);
            if (__mfShort11 != null)
            {
                if (!__mfShort11.IsEmpty)
                {
                    var __mfValues12 = Values.Of(hooks, stop, epoch);
                    __mfShort11.Run(ref __mfValues12);
                    hooks = __mfValues12.First;
                    stop = __mfValues12.Second;
                    epoch = __mfValues12.Third;
                }
            }
            else
            {
                {
                    FrameStorage __mfFrame10 = null;
                    try
                    {
                        hooks.Run("epoch", caller: Calls.Open(__mfSitesOfMain.F4, Values.Of(hooks, stop, epoch), out __mfFrame10));
                        Calls.Do((__mfFrame10 != null && ((__mfFrame10.End() && ((__mfFrame10.IsSet(0) && __mfFrame10.Take(0, out hooks)) | (__mfFrame10.IsSet(1) && __mfFrame10.Take(1, out stop)) | (__mfFrame10.IsSet(2) && __mfFrame10.Take(2, out epoch)))) | __mfFrame10.Release(out __mfFrame10))));
                    }
                    finally
                    {
                        Calls.Do((__mfFrame10 != null && ((__mfFrame10.End() && true) | __mfFrame10.Release(out __mfFrame10))));
                    }
                }
            }
        }
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly UnreachableNames F3 = new UnreachableNames("Lines", "M", null);
        internal static readonly Site F4 = new Site("/project/Program.cs", 11, 9, typeof(Program), "Train", "hooks.Run(\"epoch\")", "Run", new string[] { "\"epoch\"" }, null, null).Holding(new string[] { "hooks", "stop", "epoch", "args" }, "wwwC", __mfSitesOfMain.F1, null, __mfSitesOfMain.F2, null).Lacking(__mfSitesOfMain.F3);
    }
}