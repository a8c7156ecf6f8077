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

/// <summary>A column of numbers. A number that could be read in two ways is refused, unless other cells show which is meant.</summary>
internal sealed class NumberColumn(string name, string key, NumberKind kind, string decimalKey) : Column(name, key, ColumnRole.Value)
{
    private const char Unknown = '\0';

    private char mark = Unknown;
    private bool suggestsComma;

    /// <summary>Settles each column's decimal mark: as stated, else from its own first rows, else from the other columns'.</summary>
    public static void ChooseMarks(List<NumberColumn> columns, char? stated, bool suggestsComma, RowBlock firstRows)
    {
        foreach (NumberColumn column in columns) (column.mark, column.suggestsComma) = (stated ?? Unknown, suggestsComma);
        if (stated is not null || columns.Count == 0) return;

        var pointsLead = new int[columns.Count];
        using (RowCursor row = firstRows.Open())
        {
            while (row.Next())
            {
                for (int at = 0; at < columns.Count; at++) pointsLead[at] += columns[at].Vote(row);
            }
        }

        (bool anyPoint, bool anyComma) = (pointsLead.Any(lead => lead > 0), pointsLead.Any(lead => lead < 0));
        char shared = anyPoint == anyComma ? Unknown : anyPoint ? '.' : ',';
        for (int at = 0; at < columns.Count; at++) columns[at].mark = pointsLead[at] == 0 ? shared : pointsLead[at] > 0 ? '.' : ',';
    }

    /// <summary>A finite number.</summary>
    public double Number(RowCursor row)
    {
        ReadOnlySpan<char> cell = row[Index];
        double number = NumberText.Parse(cell, MarkFor(row, cell));
        return double.IsFinite(number) ? number : throw NotANumber(row, cell);
    }

    /// <summary>A weight, cost or distance.</summary>
    public double Amount(RowCursor row)
    {
        double number = Number(row);
        if (number < 0) throw row.Place.Error($"{Quoted(row)} is negative. Use a number of 0 or more.");
        return number <= Limits.Amount ? number : throw row.Place.Error($"{Quoted(row)} is past the limit of 1e18 for an amount. Use a larger unit.");
    }

    public long Count(RowCursor row)
    {
        double number = Amount(row);
        if (!double.IsInteger(number)) throw row.Place.Error($"{Quoted(row)} is not a whole number. Round it, or use the column as a weight.");
        return (long)number;
    }

    /// <summary>An amount with the very digits that were written.</summary>
    public decimal ExactAmount(RowCursor row)
    {
        Amount(row);
        ReadOnlySpan<char> cell = row[Index];
        return decimal.Parse(NumberText.Plain(cell, MarkFor(row, cell), stackalloc char[NumberText.MaxLength]), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public string Quoted(RowCursor row) => $"{Words.Quote(row[Index])} in {this}";

    /// <summary>1 if the cell can only have a decimal point, -1 if only a decimal comma, and otherwise 0.</summary>
    private int Vote(RowCursor row)
    {
        ReadOnlySpan<char> cell = row[Index];
        if (row.Kind(Index) != CellKind.Text || !cell.ContainsAny('.', ',')) return 0;
        (double point, double comma) = (NumberText.Parse(cell, '.'), NumberText.Parse(cell, ','));
        if (double.IsNaN(point) || double.IsNaN(comma)) return double.IsNaN(comma).CompareTo(double.IsNaN(point));
        return kind switch
        {
            NumberKind.Degrees => cell.Contains('.') ? 1 : -1,
            NumberKind.Whole when !double.IsInteger(comma) => 1,
            NumberKind.Whole when !double.IsInteger(point) && suggestsComma => -1,
            _ => 0,
        };
    }

    private char MarkFor(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (mark == '.' || row.Kind(Index) == CellKind.Number) return '.';
        if (mark == ',') return ',';
        if (!cell.Contains(',') && !(suggestsComma && cell.Contains('.'))) return '.';

        // Where 1.234 has been taken at face value, a decimal comma would contradict it.
        int vote = Vote(row);
        if (vote != 0) return vote < 0 && suggestsComma ? ',' : '.';
        if (double.IsNaN(NumberText.Parse(cell, '.'))) return '.';
        throw row.Place.Error(
            $"{Quoted(row)} can be read in two ways: its mark may be a decimal mark or a thousands separator. Set decimal = \".\" or decimal = \",\".", decimalKey);
    }

    private InputException NotANumber(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty) return row.Place.Error($"The cell in {this} is empty. Fill in a number, or remove the row.");
        bool hasPoint = double.IsFinite(NumberText.Parse(cell, '.'));
        if (!hasPoint && !double.IsFinite(NumberText.Parse(cell, ','))) return row.Place.Error($"{Quoted(row)} is not a number. Fill in a number, or remove the row.");

        (string has, string expected) = hasPoint ? ("point", "comma") : ("comma", "point");
        return row.Place.Error(
            $"{Quoted(row)} is written for a decimal {has}, but the column is read with a decimal {expected}. Use one mark throughout, and name it with decimal.", decimalKey);
    }
}
