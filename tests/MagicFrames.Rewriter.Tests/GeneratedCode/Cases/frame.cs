// An omitted Frame copies the variables in before the call, and those that were set back out after it.
new Counter().Run(3);

class Counter
{
    private int runs;

    public void Run(int step)
    {
        var count = 0;
        Bump();
        Print(count + runs + step);
    }

    private static void Bump(Frame caller = default) => caller.Set("count", 1);
}
