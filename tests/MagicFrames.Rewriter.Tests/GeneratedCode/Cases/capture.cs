// A filter notes the variables and lets the exception pass. An integer says which statement was reached.
Print(Average(["1", "2"]));

[CaptureLocals]
static int Average(string[] texts)
{
    var total = 0;
    foreach (var text in texts)
    {
        var number = int.Parse(text);
        total += number;
    }

    return total / texts.Length;
}
