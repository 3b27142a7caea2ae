// Each call of an [Inspectable] method puts its frame on the live stack.
Outer(7);

[Inspectable]
static void Outer(int order) => Inner();

static void Inner() => Print(Frame.Stack[0]["order"]);
