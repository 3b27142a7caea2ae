using MagicFrames.CaptureCost;

switch (args)
{
    case ["compare", .. var builds]:
        Comparison.Print(builds);
        return 0;
    case ["first-call", var workload]:
        Console.WriteLine(Probes.FirstCallMilliseconds(workload));
        return 0;
    case ["record", var workload]:
        Probes.RunOnOtherInput(workload);
        return 0;
    default:
        Console.Error.WriteLine("Run benchmarks/capture-cost.sh, which builds this once for each mode of capture.");
        return 1;
}
