// A hook gets typed thunks where it is registered, so running it needs no run-time code generation.
var hooks = new Hooks();
hooks.On("epoch", Thunks.With((int epoch, ref bool stop) =>
{
    stop = epoch >= 2;
}, __mfExample1 => new ThunkPair((object __mfTarget2, ref BoundCall __mfCall3) =>
{
    var __mfFirst8 = __mfCall3.Read<bool>(1);
    var __mfCurrent9 = __mfFirst8;
    var __mfDone6 = false;
    try
    {
        Thunks.As(__mfTarget2, __mfExample1)(__mfCall3.Read<int>(0), ref __mfCurrent9);
        __mfDone6 = true;
        return null;
    }
    finally
    {
        __mfCall3.Update(1, __mfFirst8, __mfCurrent9);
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
            var __mfShort13 = FramelessCall.For(hooks, "epoch", __mfSites11.F3);
            if (__mfShort13 != null)
            {
                if (!__mfShort13.IsEmpty)
                {
                    var __mfValues14 = Values.Of(hooks, stop, epoch);
                    __mfShort13.Run(ref __mfValues14);
                    hooks = __mfValues14.First;
                    stop = __mfValues14.Second;
                    epoch = __mfValues14.Third;
                }
            }
            else
            {
                {
                    FrameStorage __mfFrame12 = null;
                    try
                    {
                        hooks.Run("epoch", caller: Calls.Open(__mfSites11.F3, Values.Of(hooks, stop, epoch), out __mfFrame12));
                        Calls.Do((__mfFrame12 != null && ((__mfFrame12.End() && ((__mfFrame12.IsSet(0) && __mfFrame12.Take(0, out hooks)) | (__mfFrame12.IsSet(1) && __mfFrame12.Take(1, out stop)) | (__mfFrame12.IsSet(2) && __mfFrame12.Take(2, out epoch)))) | __mfFrame12.Release(out __mfFrame12))));
                    }
                    finally
                    {
                        Calls.Do((__mfFrame12 != null && ((__mfFrame12.End() && true) | __mfFrame12.Release(out __mfFrame12))));
                    }
                }
            }
        }
    }
}

partial class Program
{
    [CompilerGenerated]
    private static class __mfSites11
    {
        internal static readonly Func<Field[]> F1 = null;
        internal static readonly string F2 = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing MagicFrames;\nusing static Probe;\n";
        internal static readonly Site F3 = new Site("/project/Program.cs", 11, 9, typeof(Program), "Train", "hooks.Run(\"epoch\")", "Run", new string[] { "\"epoch\"" }, null, null).Holding(new string[] { "hooks", "stop", "epoch", "args" }, "wwwC", __mfSites11.F1, null, __mfSites11.F2, null);
    }
}