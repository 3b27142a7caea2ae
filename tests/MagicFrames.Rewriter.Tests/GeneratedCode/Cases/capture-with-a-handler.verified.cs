// The note must be complete before the user's own handler runs, and a rethrow must not add a second one.
Print(await Load("7"));
[CaptureLocals]
static async Task<int> Load(string text)
{
    const string __mfPlaces2 = "Load|text,number|9:1;10:1;11:3";
    int __mfAt1 = 0;
    Capture __mfNoted3 = null;
    try
    {
        try
        {
            int number = default;
            try
            {
                __mfAt1 = 0;
                await Task.Yield();
                __mfAt1 = 1;
                int.TryParse(text, out number);
                __mfAt1 = 2;
                return 14 / number;
            }
            catch (Exception __mfError5)when (Capture.Of(__mfError5).Add(0, text, number).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces2, __mfAt1, ref __mfNoted3))
            {
                throw null;
            }
        }
        catch (DivideByZeroException)
        {
            throw;
        }
    }
    catch (Exception __mfError4)when (Capture.Of(__mfError4).Add(0, text).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces2, __mfAt1, ref __mfNoted3))
    {
        throw null;
    }
}