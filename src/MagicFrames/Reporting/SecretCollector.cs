using System.Globalization;
using MagicFrames.CompilerServices;
using MagicFrames.Reading;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.Reporting;

/// <summary>
/// Finds the secrets that a report's frames hold, the nearest first. It also looks where a report does not, in services
/// and in fields that no method used, because what is shown may have come from there.
/// </summary>
internal sealed class SecretCollector
{
    private const int MostObjects = 500;

    private readonly RenderOptions options;
    private readonly KnownSecrets secrets = new();
    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<(object Value, Snapshot Snapshot)> pending = [];

    private SecretCollector(RenderOptions options) => this.options = options;

    public static KnownSecrets Collect(IEnumerable<Capture> captures, RenderOptions options)
    {
        var collector = new SecretCollector(options);
        foreach (var capture in captures)
        {
            foreach (var variable in capture.Frame.Variables)
            {
                collector.Meet(variable.Value, NamedValue.Of(variable, options.SecretNames).IsSecret, capture.Snapshot);
            }

            collector.Meet(capture.Self, isSecret: false, capture.Snapshot);
        }

        for (var opened = 0; opened < MostObjects && collector.pending.TryDequeue(out var next); opened++)
        {
            collector.Open(next.Value, next.Snapshot);
        }

        return collector.secrets;
    }

    /// <summary>The settings inside an <c>IOptions</c>, which is shown by its name alone.</summary>
    private static IEnumerable<object?> SettingsIn(object value)
    {
        var type = value.GetType();
        if (type is not { Namespace: "Microsoft.Extensions.Options", GenericTypeArguments: [var settings] })
        {
            return [];
        }

        var fields = Fields.DeclaredBy(type).Where(field => field.FieldType == settings);
        return fields.Select(field => Fields.Read(value, field));
    }

    private void Meet(object? value, bool isSecret, Snapshot snapshot)
    {
        if (value is string text)
        {
            MeetText(text, isSecret);
        }
        else if (isSecret && value is int or long)
        {
            secrets.AddNumber(Convert.ToString(value, CultureInfo.InvariantCulture)!);
        }
        else if (!ValueReader.IsConstant(value))
        {
            if (isSecret)
            {
                secrets.Add(ViewOf(value, snapshot));
            }

            if (seen.Add(value))
            {
                pending.Enqueue((value, snapshot));
            }
        }
    }

    private void MeetText(string text, bool isSecret)
    {
        var examined = text[..Math.Min(text.Length, options.ReadLimits.Characters)];
        if (isSecret)
        {
            secrets.Add(examined);
        }

        // Such as the password of a connection string.
        foreach (var (start, end) in SecretText.FindAll(examined, isCut: examined.Length < text.Length, options))
        {
            secrets.Add(examined[start..Math.Max(start, end)]);
        }
    }

    private void Open(object value, Snapshot snapshot)
    {
        var view = ViewOf(value, snapshot);
        var judge = new PartSecrets(view, options.SecretNames, tupleLabels: null);
        foreach (var part in view.Parts)
        {
            Meet(part.Value, judge.HidesForItself(part), snapshot);
        }

        foreach (var settings in SettingsIn(value))
        {
            Meet(settings, isSecret: false, snapshot);
        }
    }

    /// <summary>Nothing that is read here is shown, so a later state is better than none.</summary>
    private ValueView ViewOf(object value, Snapshot snapshot) =>
        snapshot.CopyOf(value) ?? ValueReader.Read(value, options.ReadLimits);
}
