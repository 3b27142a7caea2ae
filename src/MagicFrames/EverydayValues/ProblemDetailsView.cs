using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary><c>ProblemDetails</c> and the validation kinds, without the members that say nothing.</summary>
internal static class ProblemDetailsView
{
    private const string OnlyInValidation = "Errors";

    private static readonly string[] Names =
    [
        "Status",
        "Title",
        "Detail",
        OnlyInValidation,
        "Instance",
        "Type",
        "Extensions",
    ];

    public static ValueView? Of(object problem, ReadLimits limits)
    {
        // A trimmed program may lack any one of them.
        var present = Array.FindAll(Names, name => problem.FindField(name) is not null);
        var members = present.Select(name => new Part(name, problem.Field(name))).Where(part => !IsEmpty(part.Value));
        var lacksSome = Names.Except(present).Any(name => name != OnlyInValidation);
        return present is [] ? null : Views.Labelled(problem) with { Members = [.. members], HasMore = lacksSome };
    }

    private static bool IsEmpty(object? value) => value is null || Container.Open(ref value)?.Count(value) == 0;
}
