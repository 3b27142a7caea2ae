using MagicFrames;

namespace Simulation;

// begin-snippet: simulation-forward
/// <summary>Records every spike of a group.</summary>
internal sealed class SpikeMonitor(NeuronGroup group, Activation creator = default, CallSiteInfo site = default)
    : Part(creator, site)
// end-snippet
{
    private readonly List<Spike> spikes = [];

    public IReadOnlyList<Spike> Spikes => spikes;

    public override Phase Phase => Phase.Record;

    public override IEnumerable<NeuronGroup> Needs => [group];

    public override void Step() => spikes.AddRange(group.Fired.Select(neuron => new Spike(group.Time, neuron)));
}

internal readonly record struct Spike(TimeSpan Time, int Neuron);
