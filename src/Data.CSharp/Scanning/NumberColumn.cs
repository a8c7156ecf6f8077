using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

internal enum NumberKind
{
    Any,

    /// <summary>A count, so that 1,234 cannot have a decimal comma.</summary>
    Whole,

    /// <summary>A latitude or longitude, so that 40,712 cannot have a thousands separator.</summary>
    Degrees,
}

/// <summary>
/// A column of numbers. A number that could be read in two ways is refused, unless other cells show which is meant.
/// </summary>
internal sealed class NumberColumn(string name, string key, NumberKind kind, string decimalKey, MissingValues missing)
    : Column(name, key, ColumnRole.Value)
{
    private const char Unknown = '\0';

    private char mark = Unknown;
    private bool suggestsComma;

    /// <summary>
    /// Settles each column's decimal mark: as stated, else from its own first rows, else from the other columns'.
    /// </summary>
    public static void ChooseMarks(List<NumberColumn> columns, char? stated, bool suggestsComma, RowBlock firstRows)
    {
        foreach (NumberColumn column in columns)
        {
            column.mark = stated ?? Unknown;
            column.suggestsComma = suggestsComma;
        }
        if (stated is not null || columns.Count == 0)
            return;

        using (RowCursor row = firstRows.Open())
        {
            while (row.Next())
            {
                foreach (NumberColumn column in columns)
                    column.mark = column.mark == Unknown ? column.OnlyMark(row) : column.mark;
            }
        }

        bool anyPoint = columns.Exists(column => column.mark == '.');
        bool anyComma = columns.Exists(column => column.mark == ',');
        if (anyPoint == anyComma)
            return;
        foreach (NumberColumn column in columns)
            column.mark = anyPoint ? '.' : ',';
    }

    /// <summary>A finite number.</summary>
    public double Number(RowCursor row) =>
        NumberUnlessMissing(row)
        ?? throw row.Place.Error(
            $"{Quoted(row)} is listed in missing, so this row has no number there. Fill one in, or remove the row."
        );

    /// <summary>A finite number, or null for one that the model lists as missing.</summary>
    public double? NumberUnlessMissing(RowCursor row)
    {
        ReadOnlySpan<char> cell = row[Index];
        if (missing.Lists(cell))
            return null;
        double number = NumberText.Parse(cell, MarkFor(row, cell));
        if (double.IsFinite(number))
            return missing.Contains(number) ? null : number;
        return IsCodeWithOtherMark(cell) ? null : throw NotANumber(row, cell);
    }

    /// <summary>A weight, cost or distance.</summary>
    public double Amount(RowCursor row)
    {
        double number = Number(row);
        if (number < 0)
            throw row.Place.Error($"{Quoted(row)} is negative. Use a number of 0 or more.");
        return number <= Limits.Amount
            ? number
            : throw row.Place.Error($"{Quoted(row)} is past the limit of 1e18 for an amount. Use a larger unit.");
    }

    public long Count(RowCursor row)
    {
        double number = Amount(row);
        if (!double.IsInteger(number))
            throw row.Place.Error($"{Quoted(row)} is not a whole number. Round it, or use the column as a weight.");
        return (long)number;
    }

    /// <summary>An amount with the very digits that were written.</summary>
    public decimal ExactAmount(RowCursor row)
    {
        Amount(row);
        ReadOnlySpan<char> cell = row[Index];
        return decimal.Parse(
            NumberText.Plain(cell, MarkFor(row, cell), stackalloc char[NumberText.MaxLength]),
            NumberStyles.Float,
            CultureInfo.InvariantCulture
        );
    }

    public string Quoted(RowCursor row) => $"{Words.Quote(row[Index])} in {this}";

    /// <summary>The decimal mark that the cell must have, or <see cref="Unknown"/> if it does not tell.</summary>
    private char OnlyMark(RowCursor row)
    {
        ReadOnlySpan<char> cell = row[Index];
        if (row.Kind(Index) != CellKind.Text || !cell.ContainsAny('.', ',') || missing.Lists(cell))
            return Unknown;
        double point = NumberText.Parse(cell, '.');
        double comma = NumberText.Parse(cell, ',');
        if (double.IsNaN(point))
            return double.IsNaN(comma) ? Unknown : ',';
        if (double.IsNaN(comma))
            return '.';
        return kind switch
        {
            NumberKind.Degrees => cell.Contains('.') ? '.' : ',',
            NumberKind.Whole when !double.IsInteger(comma) => '.',
            NumberKind.Whole when !double.IsInteger(point) && suggestsComma => ',',
            _ => Unknown,
        };
    }

    private char MarkFor(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (mark == '.' || row.Kind(Index) == CellKind.Number)
            return '.';
        if (mark == ',')
            return ',';
        if (!cell.Contains(',') && !(suggestsComma && cell.Contains('.')))
            return '.';

        // Where 1.234 has been taken at face value, a decimal comma would contradict it.
        if (OnlyMark(row) is not Unknown and char only)
            return suggestsComma ? only : '.';
        if (double.IsNaN(NumberText.Parse(cell, '.')))
            return '.';
        throw row.Place.Error(
            $"{Quoted(row)} can be read in two ways: its mark may be a decimal mark or a thousands separator. "
                + "Set decimal = \".\" or decimal = \",\".",
            decimalKey
        );
    }

    private bool IsCodeWithOtherMark(ReadOnlySpan<char> cell) => !missing.AreAssumed && missing.Contains(cell);

    private InputException NotANumber(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return row.Place.Error($"The cell in {this} is empty. Fill in a number, or remove the row.");
        bool hasPoint = double.IsFinite(NumberText.Parse(cell, '.'));
        if (!hasPoint && !double.IsFinite(NumberText.Parse(cell, ',')))
            return row.Place.Error($"{Quoted(row)} is not a number. Fill in a number, or remove the row.");

        string has = hasPoint ? "point" : "comma";
        string expected = hasPoint ? "comma" : "point";
        return row.Place.Error(
            $"{Quoted(row)} is written for a decimal {has}, but the column is read with a decimal {expected}. "
                + "Use one mark throughout, and name it with decimal.",
            decimalKey
        );
    }
}
