using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace MagicFrames.Integrations.Tests.Trackers;

public sealed class ActivityTests : IDisposable
{
    private readonly ActivitySource source = new("Shop");
    private readonly List<Activity> exported = [];
    private readonly TracerProvider tracing;

    public ActivityTests() => tracing = Sdk.CreateTracerProviderBuilder().AddSource(source.Name).AddInMemoryExporter(exported).Build();

    public void Dispose()
    {
        tracing.Dispose();
        source.Dispose();
    }

    [Fact]
    public void While_listening_a_recorded_exception_gains_frames_and_keeps_its_standard_tags()
    {
        var error = Failures.Division();
        var plain = Record(activity => activity.AddException(error));

        // begin-snippet: activity-listen
        using var listener = ActivityFrames.Listen();
        // end-snippet

        var tags = Record(activity => activity.AddException(error));
        Assert.Equal("parts was 0", tags["Frames.Cause"]);
        Assert.Equal(("4711", "[redacted]"), (tags["Frames.0.Variables.total"], tags["Frames.0.Variables.apiKey"]));
        Assert.Equal(plain, tags.Where(tag => !tag.Key.StartsWith("Frames.", StringComparison.Ordinal)).ToDictionary());

        listener.Dispose();
        Assert.Equal(plain, Record(activity => activity.AddException(error)));
    }

    [Fact]
    public void One_exception_can_be_recorded_with_its_frames_and_no_listener()
    {
        var exception = Failures.Division();
        var tags = Record(activity =>
        {
            // begin-snippet: activity-once
            activity?.AddExceptionWithLocals(exception);
            // end-snippet
        });
        Assert.Equal(("4711", typeof(DivideByZeroException).FullName), (tags["Frames.0.Variables.total"], tags["exception.type"]));
    }

    [Fact]
    public void The_event_has_the_statement_and_the_values_at_the_throw()
    {
        var tags = Record(activity => activity.AddExceptionWithLocals(Failures.Mended()));
        Assert.Equal("line.Quantity was 0", tags["Frames.Cause"]);
        Assert.Equal("return total / line.Quantity;", tags["Frames.0.Statement"]);
        Assert.Equal("Line { Quantity = 0 }", tags["Frames.0.Variables.line"]);
    }

    [Fact]
    public void Frames_are_added_once_and_within_the_limit()
    {
        using var listener = ActivityFrames.Listen();
        var count = Record(activity => activity.AddException(Failures.Deep(40))).Count;
        Assert.InRange(count, 86, 96);

        var tags = Record(activity => activity.AddExceptionWithLocals(Failures.Deep(40), maxAttributes: 16));
        Assert.Equal(40, tags["Frames.Omitted"]);
        Assert.InRange(tags.Count, 10, 16);
    }

    [Fact]
    public void Listening_samples_nothing_and_leaves_other_sources_and_unsampled_activities_alone()
    {
        using var unheard = new ActivitySource("Unheard");
        using var listener = ActivityFrames.Listen(sources: each => each == unheard);
        Assert.Null(unheard.StartActivity());
        Assert.DoesNotContain("Frames.Cause", Record(activity => activity.AddException(Failures.Division())));

        using var unsampled = new Activity("unsampled") { IsAllDataRequested = false };
        Assert.Equal(3, unsampled.AddExceptionWithLocals(Failures.Division()).Events.Single().Tags.Count());
    }

    /// <summary>The tags of the one event, as OpenTelemetry exports them.</summary>
    private Dictionary<string, object> Record(Action<Activity> record)
    {
        using (var activity = source.StartActivity())
        {
            record(activity);
        }

        return exported[^1].Events.Single().Tags.ToDictionary();
    }
}
