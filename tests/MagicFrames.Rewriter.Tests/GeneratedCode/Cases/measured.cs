// A method that only hands a task on is timed to that task's end.
await Save();

[Measured]
static Task Save() => Task.Delay(1);
