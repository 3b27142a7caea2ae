// A delegate is bound on the first call, through a frame. Later calls keep the values on the stack.
Delegate twice = (ref int size) => { size *= 2; };
Grow(twice, 4);

static void Grow(Delegate rule, int size)
{
    Magic.Call(rule);
    Print(size);
}
