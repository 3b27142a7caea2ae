// A type with [Hook] methods keeps them under trimming, and gets a method that makes each one's thunks.
new Hooks().Add(new Logger());

class Logger
{
    [Hook("epoch")]
    public void Log(int epoch) => Print(epoch);
}
