// The note must be complete before the user's own handler runs, and a rethrow must not add a second one.
Print(await Load("7"));

[CaptureLocals]
static async Task<int> Load(string text)
{
    try
    {
        await Task.Yield();
        int.TryParse(text, out var number);
        return 14 / number;
    }
    catch (DivideByZeroException)
    {
        throw;
    }
}
