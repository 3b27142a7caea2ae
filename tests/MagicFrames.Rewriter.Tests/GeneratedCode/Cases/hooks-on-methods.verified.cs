// A type with [Hook] methods keeps them under trimming, and gets a method that makes each one's thunks.
new Hooks().Add(new Logger());
[KeepHooks(typeof(Logger))]
class Logger
{
    [Hook("epoch")]
    public void Log(int epoch) => Print(epoch);
    [CompilerGenerated]
    private Delegate __mfHook_Log() => Thunks.With(Log, __mfExample1 => new ThunkPair((object __mfTarget2, ref BoundCall __mfCall3) =>
    {
        Thunks.As(__mfTarget2, __mfExample1)(__mfCall3.Read<int>(0));
        return null;
    }, (object __mfTarget2, ref byte __mfValues4, ref int __mfOffsets5) =>
    {
        Thunks.As(__mfTarget2, __mfExample1)(FramelessCall.At<int>(ref __mfValues4, ref __mfOffsets5, 0));
    }));
}