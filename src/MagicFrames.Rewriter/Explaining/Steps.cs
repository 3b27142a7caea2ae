using System.Text;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Writes <see cref="CauseStep"/>s. The empty string stands for code that does nothing that matters, and whose value is
/// not needed.
/// </summary>
internal static class Steps
{
    public const string Nothing = "";

    public static readonly string Unknown = Step(CauseStep.Unknown);
    public static readonly string NotNull = Step(CauseStep.NotNull);
    public static readonly string Null = Step(CauseStep.Null);
    public static readonly string True = Step(CauseStep.True);
    public static readonly string False = Step(CauseStep.False);
    public static readonly string Change = Step(CauseStep.Change);
    public static readonly string Held = Step(CauseStep.Held);

    /// <summary>Code that is not understood, which may do anything.</summary>
    public static readonly string Anything = Then(Change, Unexplained(Failure.Any));

    public static string Step(CauseStep step, params string[] parts) => (char)step + string.Concat(parts);

    /// <summary>Runs the steps in order, and gives the value of the last.</summary>
    public static string Then(params IEnumerable<string> steps)
    {
        var needed = steps.Where(step => step != Nothing).ToArray();
        var text = new StringBuilder();
        for (var i = 0; i < needed.Length; i++)
        {
            text.Append(i < needed.Length - 1 ? Step(CauseStep.Then, needed[i]) : needed[i]);
        }

        return text.ToString();
    }

    /// <summary>Gives a value as it is once something else has run.</summary>
    public static string Keep(string value, string meanwhile) =>
        meanwhile == Nothing ? value : Step(CauseStep.Keep, value, meanwhile);

    public static string Branch(string condition, string whenTrue, string whenFalse) =>
        Step(CauseStep.Branch, condition, OrUnknown(whenTrue), OrUnknown(whenFalse));

    /// <summary>Code that may or may not run.</summary>
    public static string Maybe(string code) => code == Nothing ? Nothing : Branch(Unknown, code, Unknown);

    public static string Not(string condition) => Branch(condition, False, True);

    public static string IsNull(string value) => Step(CauseStep.IsNull, value);

    public static string Hold(string value, string use) => Step(CauseStep.Hold, value, use);

    public static string Operator(CauseOperator kind, TypeCode type, string left, string right) =>
        Step(CauseStep.Operator, Number((int)kind), Number((int)type), left, right);

    public static string Unexplained(Failure failure) => Step(CauseStep.Unexplained, Number((int)failure));

    public static string Call(CallKind kind) => Step(CauseStep.Call, Number((int)kind));

    public static string QuietCall(CallKind kind) => Call(kind | CallKind.Quiet);

    public static string Number(int value)
    {
        var digits = new StringBuilder().Append((char)(CauseDigits.FirstLow + (value % CauseDigits.LowCount)));
        for (var rest = value / CauseDigits.LowCount; rest > 0; rest /= CauseDigits.HighCount)
        {
            digits.Insert(0, (char)(CauseDigits.FirstHigh + (rest % CauseDigits.HighCount)));
        }

        return digits.ToString();
    }

    public static string Text(string value)
    {
        var letters = value.Select(letter =>
            letter is >= '0' and <= 'z' ? letter.ToString() : CauseDigits.Escape + Number(letter)
        );
        return Number(value.Length) + string.Concat(letters);
    }

    private static string OrUnknown(string code) => code == Nothing ? Unknown : code;
}
