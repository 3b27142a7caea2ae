// The note must be complete before the user's own handler runs, and a rethrow must not add a second one.
Print(await Load("7"));
[CaptureLocals]
static async Task<int> Load(string text)
{
    int __mfAt1 = 0;
    Capture __mfNoted2 = null;
    try
    {
        try
        {
            int number = default;
            try
            {
                await Task.Yield();
                __mfAt1 = 1;
                int.TryParse(text, out number);
                __mfAt1 = 2;
                return 14 / number;
            }
            catch (Exception __mfError4)when (__mfCaptures.At(__mfError4, 0, __mfAt1) | FilterNote.Add(0, text, number) | FilterNote.Close(typeof(Program), null, 3, ref __mfNoted2))
            {
                throw null;
            }
        }
        catch (DivideByZeroException)
        {
            throw;
        }
    }
    catch (Exception __mfError3)when (__mfCaptures.At(__mfError3, 0, __mfAt1) | FilterNote.Add(0, text) | FilterNote.Close(typeof(Program), null, 0, ref __mfNoted2))
    {
        throw null;
    }
}

[CompilerGenerated]
internal static class __mfCaptures
{
    internal static readonly CaptureTable Table = new CaptureTable(/* compressed:
function | Load |  |  |  | 48003121
variable | text | 0
variable | number | 1
file | /project/Program.cs
point | 9 | 1 | await Task.Yield(); |  |  | waits
point | 10 | 1 | int.TryParse(text, out var number);
point | 11 | 3 | return 14 / number; | o39+@<6v1
*/);
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool At(Exception e, int function, int point) => Table.At(e, function, point);
}