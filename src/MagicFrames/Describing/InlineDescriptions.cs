using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Describing;

/// <summary>Reads the descriptions that the filters of assemblies built with version 0.1 pass as arguments.</summary>
internal static class InlineDescriptions
{
    private static readonly ConditionalWeakTable<string, ConcurrentDictionary<string, FunctionDescription>> Known = [];

    /// <param name="description">
    /// <c>member|name,name|point;point</c>. A point is <c>line:mask</c> or <c>line:mask:file</c>. A name is followed by
    /// the tuple element names of its type, if any, each after a colon.
    /// </param>
    /// <param name="file">The file of each point that names none.</param>
    public static FunctionDescription Of(string description, string file) =>
        Known.GetOrCreateValue(description).GetOrAdd(file, Read, description);

    private static FunctionDescription Read(string file, string description)
    {
        var parts = description.Split('|', 3);
        var function = new FunctionDescription(parts[0]);
        var variables = parts[1].Split(',').Select(ReadVariable).ToArray();
        foreach (var point in parts[2].Split(';'))
        {
            var cells = point.Split(':', 3);
            var pointFile = cells.Length > 2 ? Uri.UnescapeDataString(cells[2]) : file;
            function.Points.Add(
                new PointDescription(function, pointFile, int.Parse(cells[0], CultureInfo.InvariantCulture))
                {
                    Variables = Array.FindAll(variables, variable => CaptureRows.MaskHas(cells[1], variable.Slot)),
                }
            );
        }

        return function;
    }

    private static VariableDescription ReadVariable(string text, int slot)
    {
        var parts = text.Split(':', 2);
        return new VariableDescription(parts[0], slot, parts.Length > 1 ? parts[1].Replace(':', ',') : null);
    }
}
