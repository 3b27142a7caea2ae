using System.Globalization;
using MagicFrames.Shared;

namespace MagicFrames.Describing;

/// <summary>A function that <c>auto</c> left as written.</summary>
/// <param name="TypeName">Its type as a stack trace writes it, such as <c>Shop.Cart`1.Line</c>.</param>
/// <param name="Member">The member or local function that it is, or for a lambda the one that it is in.</param>
/// <param name="File">Its source file.</param>
/// <param name="FirstLine">The line on which it begins.</param>
/// <param name="LastLine">The line on which it ends.</param>
/// <param name="Reason">Why its frame has no values, as a report says it.</param>
internal sealed record Exemption(
    string TypeName,
    string Member,
    string File,
    int FirstLine,
    int LastLine,
    string Reason
);

/// <summary>A source file's table of <see cref="CaptureRows"/>, read.</summary>
internal sealed class FileDescription
{
    /// <summary>The variables of the function that is being read: each a description, or an unshown one.</summary>
    private readonly List<object> variables = [];
    private string file = "";

    public FileDescription(string table)
    {
        foreach (var row in table.Split('\n'))
        {
            Add(CaptureRows.Read(row));
        }
    }

    public List<FunctionDescription> Functions { get; } = [];

    public List<Exemption> Exemptions { get; } = [];

    private static string? Cell(string[] row, int index) => index < row.Length && row[index] != "" ? row[index] : null;

    private static string[] Words(string[] row, int index) => Cell(row, index)?.Split(',') ?? [];

    private static int Number(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);

    private void Add(string[] row)
    {
        switch (row[0])
        {
            case CaptureRows.File:
                file = Cell(row, 1) ?? "";
                break;
            case CaptureRows.Function:
                AddFunction(row);
                break;
            case CaptureRows.Variable:
                variables.Add(new VariableDescription(row[1], Number(row[2]), Cell(row, 3)));
                break;
            case CaptureRows.Unshown:
                variables.Add(new UnshownVariable(row[1], row[2]));
                break;
            case CaptureRows.Point:
                AddPoint(row);
                break;
            case CaptureRows.Exempt:
                Exemptions.Add(new Exemption(row[1], row[2], file, Number(row[3]), Number(row[4]), row[5]));
                break;
        }
    }

    private void AddFunction(string[] row)
    {
        variables.Clear();
        Functions.Add(
            new FunctionDescription(row[1])
            {
                IsLambda = Cell(row, 2) == CaptureRows.Lambda,
                FieldsUsed = Words(row, 3),
                Note = Cell(row, 4),
                Keys = Words(row, 5),
            }
        );
    }

    private void AddPoint(string[] row)
    {
        var function = Functions[^1];
        var mask = Cell(row, 2) ?? "";
        var present = variables.Where((_, index) => CaptureRows.MaskHas(mask, index)).ToArray();
        var words = Words(row, 6);
        function.Points.Add(
            new PointDescription(function, file, Number(row[1]))
            {
                Variables = [.. present.OfType<VariableDescription>()],
                Unshown = [.. present.OfType<UnshownVariable>()],
                Statement = Cell(row, 3),
                Causes = Cell(row, 4),
                Awaited = Words(row, 5),
                Waits = words.Contains(CaptureRows.Waits),
                KeepsItsTask = words.Contains(CaptureRows.KeepsItsTask),
                ThrowsAStoredException = words.Contains(CaptureRows.ThrowsAStoredException),
                IsInACatch = words.Contains(CaptureRows.InACatch),
            }
        );
    }
}
