// A traced iterator sees its exception through a filter round each statement.
Print(Halves(4).Sum());
[Traced]
static IEnumerable<int> Halves(int number)
{
    var __mfTrace1 = new Trace("Halves", "/project/Program.cs", 6).Argument("number", number).Enter();
    try
    {
        __mfTrace1.Step(7, "yield return 8 / number;");
        try
        {
            int __mfValue5 = default;
            try
            {
                __mfValue5 = __mfTrace1.Yield<int>(8 / number, "8 / number");
            }
            catch (Exception __mfError6)when (__mfTrace1.Threw(__mfError6))
            {
                throw null;
            }

            yield return __mfValue5;
        }
        finally
        {
            __mfTrace1.Resume();
        }

        __mfTrace1.Note("number", number);
    }
    finally
    {
        __mfTrace1.Exit();
    }
}