// C# allows no filter round a 'yield return', so each statement gets its own, and the loop is taken apart.
Print(Numbers(["1"]).Sum());

[CaptureLocals]
static IEnumerable<int> Numbers(List<string> texts)
{
    foreach (var text in texts)
    {
        yield return int.Parse(text);
    }
}
