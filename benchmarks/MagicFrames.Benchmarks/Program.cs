using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Running;

if (args is ["--interleaved", .. var classes])
{
    MagicFrames.Benchmarks.Interleaved.Run(classes);
    return;
}

if (args is ["--bystander"])
{
    MagicFrames.Benchmarks.BystanderCost.Run();
    return;
}

if (args is ["--storm"])
{
    MagicFrames.Benchmarks.StormCost.Run();
    return;
}

BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, DefaultConfig.Instance.AddDiagnoser(MemoryDiagnoser.Default));
