// A traced iterator sees its exception through a filter round each statement.
Print(Halves(4).Sum());

[Traced]
static IEnumerable<int> Halves(int number)
{
    yield return 8 / number;
}
