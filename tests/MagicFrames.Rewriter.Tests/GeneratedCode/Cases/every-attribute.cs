// All the attributes on one method, which shows how their code nests.
Print(Parse("1"));

[Measured, Traced, Narrated, CaptureLocals, ContinueOnError, Inspectable]
static int Parse(string text)
{
    // Read the number.
    return int.Parse(text);
}
