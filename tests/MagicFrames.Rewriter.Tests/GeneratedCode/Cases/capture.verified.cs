// A filter notes the variables and lets the exception pass. An integer says which statement was reached.
Print(Average(["1", "2"]));
[CaptureLocals]
static int Average(string[] texts)
{
    int __mfAt1 = 0;
    int __mfCopy2 = default;
    string __mfCopy3 = default;
    try
    {
        var total = 0;
        __mfAt1 = 0;
        __mfCopy2 = total;
        foreach (var text in texts)
        {
            __mfAt1 = 1;
            __mfCopy3 = text;
            var number = int.Parse(text);
            total += number;
            __mfCopy2 = total;
        }

        __mfAt1 = 2;
        return total / texts.Length;
    }
    catch (Exception __mfError4)when (__mfCaptures.At(__mfError4, 0, __mfAt1) | FilterNote.Add(0, texts, __mfCopy2, __mfCopy3) | FilterNote.Close(typeof(Program), null))
    {
        if ((Unsafe.SizeOf<int>()) == 0)
            throw null;
        throw null;
    }
}

[CompilerGenerated]
internal static class __mfCaptures
{
    internal static readonly CaptureTable Table = new CaptureTable(/* compressed:
function | Average
variable | texts | 0
variable | total | 1
variable | text | 2
file | /project/Program.cs
point | 8 | 3 | foreach (var text in texts) | ,d@E5v0*
point | 10 | 7 | var number = int.Parse(text);
point | 14 | 3 | return total / texts.Length; | o39+@?<n@?5v0
*/);
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool At(Exception e, int function, int point) => Table.At(e, function, point);
}