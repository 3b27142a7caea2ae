using System.Globalization;
using MagicFrames.Reading;
using MagicFrames.Rendering;

namespace MagicFrames.Snapshots;

/// <summary>
/// A value with all that it holds at one moment, far past the renderer's limits, so that a trace can tell what a
/// statement has changed. No user code is run.
/// </summary>
internal sealed class ValueState
{
    public const int MostValues = 20_000;

    private static readonly ReadLimits Limits = new(Items: MostValues, Characters: 10 * MostValues, Digits: 0);

    private readonly Variable variable;
    private readonly Copies copies = new(earlier: null);

    private ValueState(Variable variable)
    {
        this.variable = variable;

        // Nearest first, so that one deep branch does not use up what the others need.
        var pending = new Queue<object?>([variable.Value]);
        while (copies.Cost < MostValues && pending.TryDequeue(out var value))
        {
            var view = ValueReader.IsConstant(value) ? null : copies.AddToFollow(value, depth: 0, Limits);
            foreach (var part in view?.Parts ?? [])
            {
                pending.Enqueue(part.Key);
                pending.Enqueue(part.Value);
            }
        }
    }

    public static ValueState Of(Variable variable) => new(variable);

    /// <summary>
    /// The nearest part that differs, with its value now, as in <c>items[25] = 7</c>; null when none does within
    /// <see cref="MostValues"/>. It is redacted, and must be asked for before the value changes again.
    /// </summary>
    public string? ChangeSince(ValueState earlier)
    {
        var difference = Difference.Between(
            Part.Item(earlier.variable.Value),
            Part.Item(variable.Value),
            earlier.Read,
            Read
        );
        if (difference.Sameness != Sameness.Changed)
        {
            return null;
        }

        var options = Inspect.Options;
        var changed = Reach(difference.Place, options);
        return $"{changed.Name} = {Renderer.Render(changed, options)}";
    }

    private static string StepText(Trail step, RenderOptions options)
    {
        var view = step.Owner;
        var firstMember = view.Arguments?.Count ?? 0;
        var firstItem = firstMember + (view.Members?.Count ?? 0);
        if (step.Index < firstMember)
        {
            return string.Create(CultureInfo.InvariantCulture, $".Item{step.Index + 1}");
        }

        if (step.Index < firstItem)
        {
            return "." + TextOutput.Escape(SecretText.Redact(step.Part.Name ?? "", options));
        }

        var key = view.Entries is null ? Part.Item(step.Index - firstItem) : Part.Item(step.Part.Key, view.KeyType);
        return $"[{Renderer.Render(new NamedValue("", key, IsSecret: false), options)}]";
    }

    private ValueView Read(Part part) => copies.Find(part.Value!) ?? ValueView.NotCopiedField;

    /// <summary>Goes towards a part, but not into a secret, nor into a value whose formatter may hide it.</summary>
    private NamedValue Reach(Trail? place, RenderOptions options)
    {
        Stack<Trail> steps = [];
        for (var trail = place; trail is not null; trail = trail.Outer)
        {
            steps.Push(trail);
        }

        var reached = NamedValue.Of(variable, options.SecretNames);
        while (reached.MayShowParts(options) && steps.TryPop(out var step))
        {
            var path = reached.Name + StepText(step, options);
            reached = reached.Inside(path, step.Owner, step.Part, step.Index, options.SecretNames);
        }

        return reached;
    }
}
