using Simulation;
using static Simulation.Simulator;

var (magic, listed) = (WithMagicRun(), WithExplicitNetwork());
Console.WriteLine($"Run:     {magic.Count} spikes, the first at {magic[0].Time.TotalMilliseconds} ms");
Console.WriteLine($"Network: {listed.Count} spikes, the first at {listed[0].Time.TotalMilliseconds} ms");
Console.WriteLine($"Same spikes: {magic.SequenceEqual(listed)}");
WithAForgottenMonitor();
FromALambda();

static IReadOnlyList<Spike> WithMagicRun()
{
    // begin-snippet: simulation-magic
    var random = new Random(1);
    var input = new NeuronGroup(20, drive: i => 1.1 + 0.05 * i);
    List<NeuronGroup> layers = [new(10, drive: _ => 0.5), new(5, drive: _ => 0.5)];
    List<Connection> connections = [new(input, layers[0], 0.1, random), new(layers[0], layers[1], 0.2, random)];
    var monitor = new SpikeMonitor(layers[1]);

    Run(TimeSpan.FromMilliseconds(200));
    // end-snippet
    return monitor.Spikes;
}

static IReadOnlyList<Spike> WithExplicitNetwork()
{
    // begin-snippet: simulation-explicit
    var random = new Random(1);
    var input = new NeuronGroup(20, drive: i => 1.1 + 0.05 * i);
    List<NeuronGroup> layers = [new(10, drive: _ => 0.5), new(5, drive: _ => 0.5)];
    List<Connection> connections = [new(input, layers[0], 0.1, random), new(layers[0], layers[1], 0.2, random)];
    var monitor = new SpikeMonitor(layers[1]);

    new Network([input, .. layers, .. connections, monitor]).Run(TimeSpan.FromMilliseconds(200));
    // end-snippet
    return monitor.Spikes;
}

static void WithAForgottenMonitor()
{
    var group = new NeuronGroup(1, drive: _ => 2);
    _ = new SpikeMonitor(group);
    Run(TimeSpan.FromMilliseconds(10));
}

static void FromALambda()
{
    // begin-snippet: simulation-lambda
    var group = new NeuronGroup(1, drive: _ => 2);
    List<SpikeMonitor> monitors = [new(group)];
    var runTrial = (int milliseconds) =>
    {
        _ = group;   // the lambda uses 'group', so Run sees it, but it does not use 'monitors'
        Run(TimeSpan.FromMilliseconds(milliseconds));
    };
    runTrial(10);
    // end-snippet
}
