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
            var __mfShort12 = FramelessCall.For(hooks, "epoch", __mfSites10.F3);
            if (__mfShort12 != null)
            {
                if (!__mfShort12.IsEmpty)
                {
                    var __mfValues13 = Values.Of(hooks, stop, epoch);
                    __mfShort12.Run(ref __mfValues13);
                    hooks = __mfValues13.First;
                    stop = __mfValues13.Second;
                    epoch = __mfValues13.Third;
                }
            }
            else
            {
                {
                    FrameStorage __mfFrame11 = null;
                    try
                    {
                        hooks.Run("epoch", caller: Calls.Open(__mfSites10.F3, Values.Of(hooks, stop, epoch), out __mfFrame11));
                        Calls.Do((__mfFrame11 != null && ((__mfFrame11.End() && ((__mfFrame11.IsSet(0) && __mfFrame11.Take(0, out hooks)) | (__mfFrame11.IsSet(1) && __mfFrame11.Take(1, out stop)) | (__mfFrame11.IsSet(2) && __mfFrame11.Take(2, out epoch)))) | __mfFrame11.Release(out __mfFrame11))));
                    }
                    finally
                    {
                        Calls.Do((__mfFrame11 != null && ((__mfFrame11.End() && true) | __mfFrame11.Release(out __mfFrame11))));
                    }
                }
            }
        }
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites10
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 11, 9, typeof(Program), "Train", "hooks.Run(\"epoch\")", "Run", new string[] { "\"epoch\"" }, null, null).Holding(new string[] { "hooks", "stop", "epoch", "args" }, "wwwC", __mfSites10.F1, null, __mfSites10.F2, null);
    }
}