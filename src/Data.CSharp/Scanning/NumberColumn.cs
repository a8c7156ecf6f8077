using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Scanning;

internal enum NumberKind
{
    Any,

    /// <summary>Taken to be whole where nothing shows otherwise, so that 1,234 has no decimal comma.</summary>
    Count,

    /// <summary>A latitude or longitude, so that 40,712 cannot have a thousands separator.</summary>
    Degrees,
}

/// <summary>
/// A column of numbers. A number that could be read in two ways is refused, unless other cells show which is meant.
/// </summary>
internal sealed class NumberColumn(
    string name,
    string key,
    NumberKind kind,
    ColumnRole role,
    string section,
    MissingValues missing
) : Column(name, key, role)
{
    private const char Unknown = '\0';

    private char mark = Unknown;
    private bool suggestsComma;
    private (Place Place, string Cell)? takenAsWhole;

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
                    column.Learn(row);
            }
        }

        bool anyPoint = columns.Exists(column => column.mark == '.');
        bool anyComma = columns.Exists(column => column.mark == ',');
        if (anyPoint == anyComma)
            return;
        foreach (NumberColumn column in columns)
            column.mark = anyPoint ? '.' : ',';
    }

    /// <summary>False in a query, which has no key <c>decimal</c>.</summary>
    public bool CanStateMark { get; init; } = true;

    /// <summary>Whether a row is incomplete with no number here.</summary>
    public bool IsNeeded => Role == ColumnRole.Value && IsSkippable;

    /// <summary>
    /// False where a row with no number has a meaning of its own, or the table cannot do without the row.
    /// </summary>
    public bool IsSkippable { get; set; } = true;

    public bool IsMissing(RowCursor row) =>
        missing.IsBlank(row[Index]) || (!missing.AreAssumed && NumberUnlessMissing(row) is null);

    /// <summary>A finite number.</summary>
    public double Number(RowCursor row) =>
        NumberUnlessMissing(row)
        ?? throw Incomplete(row, $"{Quoted(row)} is listed in missing, so this row has no number there. Fill one in");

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
        {
            throw row.PlaceOf(Index)
                .Error(
                    $"{Quoted(row)} is negative. Use a number of 0 or more. "
                        + "If it is a code for no value, list it in missing and set skip_incomplete = true."
                );
        }
        return number <= Limits.Amount
            ? number
            : throw row.PlaceOf(Index)
                .Error($"{Quoted(row)} is past the limit of 1e18 for an amount. Use a larger unit.");
    }

    /// <summary>An amount, rounded half to even as it is written.</summary>
    public Count Count(RowCursor row, int mostDecimals)
    {
        // Up to here a double is far nearer than a tenth of a millionth to what was written.
        const double SurelyExact = 1e7;
        double number = Amount(row);
        if (double.IsInteger(number) && (number < SurelyExact || row[Index].Length <= 15))
            return new Count((long)number);
        double millionths = Math.Round(number * Cells.Count.Million);
        bool isNearTie = Math.Abs((number * Cells.Count.Million) - millionths) > 0.4;
        if (number >= SurelyExact || isNearTie || mostDecimals < ColorLayout.MostDecimals)
            return Cells.Count.Of(decimal.Round(ExactAmount(row), mostDecimals));
        (long whole, long fraction) = Math.DivRem((long)millionths, Cells.Count.Million);
        return new Count(whole, (int)fraction);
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

    /// <summary>Where decimal commas are common, a count of 1,234 or 1.234 may as well be a survey weight.</summary>
    public void Warn(Reading reading)
    {
        if (suggestsComma && takenAsWhole is var (place, cell))
        {
            reading.Warn(
                place,
                $"{Words.Quote(cell)} in {this} is read as a whole number with a thousands separator. "
                    + $"If it is a fraction, set decimal = \"{(mark == '.' ? ',' : '.')}\"."
            );
        }
    }

    // A cell that has one reading overrules a count that was only taken to be whole.
    private void Learn(RowCursor row)
    {
        if ((mark != Unknown && takenAsWhole is null) || OnlyMark(row) is not (not Unknown and char only))
            return;
        ReadOnlySpan<char> cell = row[Index];
        bool isAssumed = kind == NumberKind.Count && double.IsFinite(NumberText.Parse(cell, only == '.' ? ',' : '.'));
        if (isAssumed && mark != Unknown)
            return;
        mark = only;
        takenAsWhole = isAssumed ? (row.Place, cell.ToString()) : null;
    }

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
            NumberKind.Count when !double.IsInteger(comma) => '.',
            NumberKind.Count when !double.IsInteger(point) && suggestsComma => ',',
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
        throw MarkError(
            row,
            $"{Quoted(row)} can be read in two ways: its mark may be a decimal mark or a thousands separator.",
            "Set decimal = \".\" or decimal = \",\"."
        );
    }

    private InputException MarkError(RowCursor row, string fault, string advice) =>
        CanStateMark
            ? row.PlaceOf(Index).Error($"{fault} {advice}", $"{section}.decimal")
            : row.PlaceOf(Index).Error($"{fault} Turn the column into numbers in the query.", Key);

    private bool IsCodeWithOtherMark(ReadOnlySpan<char> cell) => !missing.AreAssumed && missing.Contains(cell);

    private InputException Incomplete(RowCursor row, string fault) =>
        IsNeeded
            ? row.PlaceOf(Index)
                .Error($"{fault}, or set skip_incomplete = true to leave such rows out.", $"{section}.skip_incomplete")
            : row.PlaceOf(Index).Error($"{fault}, or remove the row.");

    private InputException NotANumber(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return Incomplete(row, $"The cell in {this} is empty. Fill in a number");
        bool hasPoint = double.IsFinite(NumberText.Parse(cell, '.'));
        if (!hasPoint && !double.IsFinite(NumberText.Parse(cell, ',')))
        {
            if (missing.Contains(cell))
                return Incomplete(row, $"{Quoted(row)} is not a number. Fill in a number");
            string skipping = IsNeeded
                ? " If it stands for no value, list it in missing and set skip_incomplete = true."
                : "";
            return row.PlaceOf(Index)
                .Error($"{Quoted(row)} is not a number. Fill in a number, or remove the row.{skipping}");
        }

        string has = hasPoint ? "point" : "comma";
        string expected = hasPoint ? "comma" : "point";
        return MarkError(
            row,
            $"{Quoted(row)} is written for a decimal {has}, but the column is read with a decimal {expected}.",
            "Use one mark throughout, and name it with decimal."
        );
    }
}
