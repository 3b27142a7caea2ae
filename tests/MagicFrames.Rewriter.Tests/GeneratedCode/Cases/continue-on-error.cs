// Each statement gets a handler, and every variable is declared outside it.
Print(Sum("1", "x"));

[ContinueOnError(typeof(FormatException))]
static int Sum(string first, string second)
{
    var left = int.Parse(first);
    var right = int.Parse(second);
    return left + right;
}
