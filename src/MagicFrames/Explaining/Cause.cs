using System.Reflection;
using MagicFrames.Basics;
using MagicFrames.Describing;
using MagicFrames.Reading;
using MagicFrames.Rendering;
using MagicFrames.Shared;

namespace MagicFrames.Explaining;

/// <summary>Why a statement threw. The facts are fixed at the throw, and put into words when somebody asks.</summary>
internal sealed class Cause
{
    private readonly PointDescription point;
    private readonly Failure failure;
    private readonly IReadOnlyList<Suspect> suspects;

    /// <summary>A key that is an object is rendered at the throw, since it may be changed afterwards.</summary>
    private readonly string? keyAtTheThrow;

    public Cause(PointDescription point, Failure failure, IReadOnlyList<Suspect> suspects)
    {
        this.point = point;
        this.failure = failure;
        this.suspects = suspects;
        var key = suspects[0].Subject;
        if (failure == Failure.MissingKey && !ValueReader.IsConstant(key.Object))
        {
            keyAtTheThrow = Render(key);
        }
    }

    /// <summary>Where the statement's text has the part that failed, or each of the parts that may have.</summary>
    public IReadOnlyList<Range> Parts =>
        [.. suspects.Select(suspect => suspect.Part).OrderBy(part => part.Start.Value)];

    /// <summary>The explanation, with its secrets redacted.</summary>
    public string Text
    {
        get
        {
            var (_, subject, length) = suspects[0];
            var parts = string.Join(" or ", Parts.Select(part => ExpressionText.Of(point.Statement!, part)).Distinct());
            return failure switch
            {
                Failure.ArrayIndex or Failure.ListIndex => $"{parts}: index {Render(subject)}, length {Render(length)}",
                Failure.MissingKey => $"{parts}: no key {keyAtTheThrow ?? Render(subject)}",
                Failure.ZeroDivisor => $"{parts} was 0",
                Failure.Cast => $"{parts} was of type {TypeNames.OfValue(subject.Object)}",
                _ => $"{parts} was null",
            };
        }
    }

    private static bool IsSecret(FieldUse use)
    {
        if (use.Owner is { } owner)
        {
            // .NET's own private fields, such as a pair's, are not among those that a report judges.
            var isJudged = !Platform.Owns(use.Field.DeclaringType!) || Platform.IsEntity(use.Field.DeclaringType!);
            return isJudged && PartSecrets.HidesField(owner, use.Field);
        }

        return IsSecretStatic(use.Field);
    }

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming",
        "IL2075",
        Justification = "The build keeps the properties that are [Redacted]."
    )]
    private static bool IsSecretStatic(FieldInfo field)
    {
        var type = field.DeclaringType!;
        var name = field.Name.StartsWith('<')
            ? field.Name[1..field.Name.IndexOf('>', StringComparison.Ordinal)]
            : field.Name;
        var property = type.GetProperties(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .FirstOrDefault(each => each.Name.Equals(name.TrimStart('_'), StringComparison.OrdinalIgnoreCase));
        MemberInfo?[] declarations = [type, field, property];
        return Inspect.Options.SecretNames.IsSecret($"{type.Name}.{name}")
            || declarations.Any(member => member?.IsDefined(typeof(RedactedAttribute), inherit: true) == true);
    }

    private string Render(Value value)
    {
        var options = Inspect.Options;
        var name = value.Part is { } part ? point.Statement![part] : "";

        // Only the name of a setter's property says what its value is.
        var isSecret =
            options.SecretNames.Hides(name == "value" ? point.Function.Member : name, value.Object)
            || value.Sources.Any(IsSecret);
        if (value.Object is Index index && !isSecret)
        {
            return index.ToString();
        }

        return Renderer.Render(
            new NamedValue(name, Part.Item(value.Object, value.Object?.GetType()), isSecret),
            options
        );
    }
}
