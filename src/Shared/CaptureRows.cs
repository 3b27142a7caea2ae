using System.Text;

namespace MagicFrames.Shared;

/// <summary>
/// The rows of the table that describes a file's captured functions. A row is a line of cells with tabs between them,
/// and its first cell is one of the tags here. Assemblies already built carry these rows, so a cell never changes its
/// meaning. A reader passes over tags that it does not know, and takes a missing cell as empty.
/// </summary>
internal static class CaptureRows
{
    /// <summary>A path. It holds for the rows that follow, up to the next such row.</summary>
    public const string File = "file";

    /// <summary>
    /// Begins a function: its member's name, "lambda" if it is one, the fields of <c>this</c> that it uses with commas
    /// between them, a note for its frame, and the keys under which it can be awaited, its own first.
    /// </summary>
    public const string Function = "function";

    /// <summary>A variable: its name, the slot in which a filter notes it, and its tuple element names.</summary>
    public const string Variable = "variable";

    /// <summary>A variable that cannot be shown: its name and the reason. It counts as a variable in masks.</summary>
    public const string Unshown = "unshown";

    /// <summary>
    /// A place that may throw: its line, a mask, the statement's text, the description of its possible causes, the keys
    /// of the functions that it awaits, and words with commas between them that say more about it. The mask has a
    /// hexadecimal digit for each four variables, lowest first, that says which are there.
    /// </summary>
    public const string Point = "point";

    /// <summary>A function that <c>auto</c> left alone: its type, member, first line, last line and reason.</summary>
    public const string Exempt = "exempt";

    public const string Lambda = "lambda";

    /// <summary>A word for a point that awaits or blocks on something.</summary>
    public const string Waits = "waits";

    /// <summary>A word for a point that awaits one call, whose task no other code can have.</summary>
    public const string KeepsItsTask = "own";

    /// <summary>A word for a point that throws an object which it has not just made.</summary>
    public const string ThrowsAStoredException = "stored";

    /// <summary>A word for a point in a <c>catch</c> clause.</summary>
    public const string InACatch = "catch";

    /// <summary>How the name of the generated class that has a file's table begins.</summary>
    public const string ClassPrefix = "__mfCaptures";

    /// <summary>The static field of that class.</summary>
    public const string TableField = "Table";

    public static string Write(params string?[] cells) => string.Join("\t", cells.Select(Escape)).TrimEnd('\t');

    public static string[] Read(string row) => Array.ConvertAll(row.Split('\t'), Unescape);

    public static string Mask(IReadOnlyCollection<int> variables)
    {
        var digits = new int[variables.Count == 0 ? 0 : (variables.Max() / 4) + 1];
        foreach (var variable in variables)
        {
            digits[variable / 4] |= 1 << (variable % 4);
        }

        return new string(Array.ConvertAll(digits, digit => "0123456789abcdef"[digit]));
    }

    public static bool MaskHas(string mask, int variable) =>
        variable / 4 < mask.Length && (Uri.FromHex(mask[variable / 4]) & (1 << (variable % 4))) != 0;

    private static string Escape(string? cell) =>
        (cell ?? "").Replace("\\", "\\\\").Replace("\t", "\\t").Replace("\n", "\\n");

    private static string Unescape(string cell)
    {
        var text = new StringBuilder(cell.Length);
        for (var i = 0; i < cell.Length; i++)
        {
            if (cell[i] != '\\')
            {
                text.Append(cell[i]);
                continue;
            }

            i++;
            text.Append(
                cell[i] switch
                {
                    't' => '\t',
                    'n' => '\n',
                    var itself => itself,
                }
            );
        }

        return text.ToString();
    }
}
