using System.Diagnostics;
using MagicFrames.Telemetry;

namespace MagicFrames;

/// <summary>
/// Puts an exception's cause and captured frames on its event in a distributed trace, as <c>Frames.Cause</c>,
/// <c>Frames.0.Variables.total</c> and so on. Values are rendered and redacted as <see cref="Inspect.Options"/> says.
/// </summary>
public static class ActivityFrames
{
    // The runtime adds exception.type, exception.message and exception.stacktrace after us.
    private const int StandardTags = 3;

    /// <summary>
    /// Adds the frames at every <see cref="Activity.AddException"/> in the process, also where a library calls it.
    /// It samples nothing, and does no work for an activity that is not sampled.
    /// </summary>
    /// <param name="sources">Chooses the sources whose activities get frames; null means all.</param>
    /// <param name="maxAttributes">The most attributes for one event, counting those that it has anyway.</param>
    /// <returns>Dispose it to stop.</returns>
    public static IDisposable Listen(
        Func<ActivitySource, bool>? sources = null,
        int maxAttributes = FrameAttributes.DefaultMaxAttributes
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxAttributes);
        var listener = new ActivityListener
        {
            ShouldListenTo = sources ?? (_ => true),
            ExceptionRecorder = (activity, exception, ref tags) =>
                AddFrames(activity, exception, ref tags, maxAttributes),
        };
        ActivitySource.AddActivityListener(listener);
        return listener;
    }

    /// <summary>Does what <see cref="Activity.AddException"/> does, and adds the frames to that one event.</summary>
    /// <param name="activity">The activity on which the exception happened.</param>
    /// <param name="exception">The exception to record.</param>
    /// <param name="maxAttributes">The most attributes for the event, counting those that it has anyway.</param>
    /// <returns>The activity.</returns>
    public static Activity AddExceptionWithLocals(
        this Activity activity,
        Exception exception,
        int maxAttributes = FrameAttributes.DefaultMaxAttributes
    )
    {
        ArgumentNullException.ThrowIfNull(activity);
        ArgumentNullException.ThrowIfNull(exception);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxAttributes);
        var tags = new TagList();
        AddFrames(activity, exception, ref tags, maxAttributes);
        return activity.AddException(exception, tags);
    }

    private static void AddFrames(Activity activity, Exception exception, ref TagList tags, int maxAttributes)
    {
        if (!activity.IsAllDataRequested || FrameAttributes.AreAmong(tags))
        {
            return;
        }

        var room = maxAttributes - tags.Count - StandardTags;
        foreach (var attribute in FrameAttributes.Of(exception, LoggedFrames.DefaultMaxFrames, room))
        {
            tags.Add(attribute);
        }
    }
}
