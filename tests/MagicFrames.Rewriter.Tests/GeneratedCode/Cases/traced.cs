// Each statement reports itself, then the variables that it may have changed.
Twice(4);

[Traced]
static int Twice(int number)
{
    var result = number * 2;
    return result;
}
