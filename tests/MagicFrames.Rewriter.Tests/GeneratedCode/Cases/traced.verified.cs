// Each statement reports itself, then the variables that it may have changed.
Twice(4);
[Traced]
static int Twice(int number)
{
    var __mfTrace1 = new Trace("Twice", "/project/Program.cs", 6).Argument("number", number).Enter();
    try
    {
        __mfTrace1.Step(7, "var result = number * 2;");
        var result = number * 2;
        __mfTrace1.Note("number", number);
        __mfTrace1.Note("result", result);
        __mfTrace1.Step(8, "return result;");
        return __mfTrace1.Return<int>(result, "result");
    }
    catch (Exception __mfError2)when (__mfTrace1.Threw(__mfError2))
    {
        throw null;
    }
    finally
    {
        __mfTrace1.Exit();
    }
}