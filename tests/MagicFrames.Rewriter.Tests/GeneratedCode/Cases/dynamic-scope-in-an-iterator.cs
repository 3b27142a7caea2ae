// An iterator hides its dynamic values from its consumer at each 'yield return'.
var depth = new DynamicVariable<int>("depth", 0);
Print(Walk(depth).Sum());

static IEnumerable<int> Walk(DynamicVariable<int> depth)
{
    using var scope = depth.Let(1);
    yield return depth.Value;
}
