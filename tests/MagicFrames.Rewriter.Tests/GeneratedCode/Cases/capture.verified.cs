// A filter notes the variables and lets the exception pass. An integer says which statement was reached.
Print(Average(["1", "2"]));
[CaptureLocals]
static int Average(string[] texts)
{
    const string __mfPlaces2 = "Average|texts,total,text|8:3;10:7;14:3";
    int __mfAt1 = 0;
    int __mfCopy3 = default;
    string __mfCopy4 = default;
    try
    {
        var total = 0;
        __mfAt1 = 0;
        __mfCopy3 = total;
        foreach (var text in texts)
        {
            __mfAt1 = 1;
            __mfCopy3 = total;
            __mfCopy4 = text;
            var number = int.Parse(text);
            total += number;
        }

        __mfAt1 = 2;
        __mfCopy3 = total;
        return total / texts.Length;
    }
    catch (Exception __mfError5)when (Capture.Of(__mfError5).Add(0, texts, __mfCopy3, __mfCopy4).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces2, __mfAt1))
    {
        if ((Unsafe.SizeOf<int>()) == 0)
            throw null;
        throw null;
    }
}