// Each statement gets a handler, and every variable is declared outside it.
Print(Sum("1", "x"));
[ContinueOnError(typeof(FormatException))]
static int Sum(string first, string second)
{
    int left = default;
    int right = default;
    try
    {
        left = int.Parse(first);
    }
    catch (Exception __mfError1)when (Recovery.MayContinue(__mfError1) && (__mfError1 is FormatException))
    {
        Recovery.Report(__mfError1, "/project/Program.cs", 7, "Sum", "var left = int.Parse(first);");
    }

    try
    {
        right = int.Parse(second);
    }
    catch (Exception __mfError2)when (Recovery.MayContinue(__mfError2) && (__mfError2 is FormatException))
    {
        Recovery.Report(__mfError2, "/project/Program.cs", 8, "Sum", "var right = int.Parse(second);");
    }

    try
    {
        return left + right;
    }
    catch (Exception __mfError3)when (Recovery.MayContinue(__mfError3) && (__mfError3 is FormatException))
    {
        Recovery.Report(__mfError3, "/project/Program.cs", 9, "Sum", "return left + right;");
        return default;
    }

    return default;
}