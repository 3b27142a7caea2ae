using System.Collections;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>A <c>DataRow</c> by its columns. Each column has an array, and a row is an index into those.</summary>
internal static class DataRowView
{
    private const int NoRecord = -1;

    public static ValueView Of(object row, ReadLimits limits)
    {
        var label = Views.Labelled(row).Label;

        // As for the row's indexer, an edit in progress counts.
        var record = row.Field<int>("_tempRecord");
        if (record == NoRecord)
        {
            record = row.Field<int>("_newRecord");
        }

        if (record == NoRecord)
        {
            record = row.Field<int>("_oldRecord");
            label += record == NoRecord ? " (removed)" : " (deleted)";
        }

        if (record == NoRecord)
        {
            return Views.Note(label);
        }

        var columns = row.Field<object>("_columns").ItemsIn("_list", out var count);
        return Views.Members(columns.Select(column => Cell(column!, record)), count, limits) with { Label = label };
    }

    private static Part Cell(object column, int record)
    {
        var name = column.Field<string>("_columnName");
        var storage = column.Field("_storage");
        var values = storage?.FieldOrNull<Array>("_values");

        // A column of a value type notes its nulls in bits, and any other has null in the array.
        var isNull = storage?.FieldOrNull<BitArray>("_dbNullBits")?[record] == true;
        var value = isNull ? null : values?.GetValue(record);
        return value is null or DBNull
            ? new Part(name, Views.Note(nameof(DBNull)))
            : new Part(name, value) { DeclaredType = values!.GetType().GetElementType() };
    }
}
