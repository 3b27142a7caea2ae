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
            int __mfValue2 = default;
            try
            {
                __mfValue2 = __mfTrace1.Yield<int>(8 / number, "8 / number");
            }
            catch (Exception __mfError3)when (__mfTrace1.Threw(__mfError3))
            {
                throw null;
            }

            yield return __mfValue2;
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