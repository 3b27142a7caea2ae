using Guide;
using MagicFrames;

using var output = Inspect.Output.Let(Console.Out);
await Calls.Run();
Parameters.Run();
Reach.Run();
Instrumented.Run();
