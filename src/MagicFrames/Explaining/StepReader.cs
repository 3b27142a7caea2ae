using MagicFrames.Shared;

namespace MagicFrames.Explaining;

/// <summary>Reads the parts of a description, in the form that <see cref="CauseDigits"/> gives.</summary>
internal sealed class StepReader(string description, string statement)
{
    private int position;

    public CauseStep Step() => position < description.Length ? (CauseStep)description[position++] : CauseStep.Unknown;

    public int Number()
    {
        var high = 0;
        while (description[position] >= CauseDigits.FirstHigh)
        {
            high = (high * CauseDigits.HighCount) + (description[position++] - CauseDigits.FirstHigh);
        }

        return (high * CauseDigits.LowCount) + (description[position++] - CauseDigits.FirstLow);
    }

    public string Text()
    {
        var letters = new char[Number()];
        for (var i = 0; i < letters.Length; i++)
        {
            var letter = description[position++];
            letters[i] = letter == CauseDigits.Escape ? (char)Number() : letter;
        }

        return new string(letters);
    }

    public string Name()
    {
        var start = Number() - 1;
        if (start < 0)
        {
            return Text();
        }

        var end = start;
        while (end < statement.Length && (char.IsLetterOrDigit(statement[end]) || statement[end] == '_'))
        {
            end++;
        }

        return statement[start..end];
    }

    public Range Place()
    {
        var start = Number();
        return start..(start + Number());
    }
}
