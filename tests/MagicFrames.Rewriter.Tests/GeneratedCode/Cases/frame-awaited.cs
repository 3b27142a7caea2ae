// A frame lasts until a directly awaited call completes.
var status = "new";
await Finish();
Print(status);

static async Task Finish(Frame caller = default)
{
    await Task.Yield();
    caller.Set("status", "done");
}
