// The lambda and the callee both change 'total'.
var total = 0;
Apply(() => total++);
Print(total);

static void Apply(Action change, Frame caller = default)
{
    change();
    caller.Set("total", caller.Get<int>("total") + 10);
}
