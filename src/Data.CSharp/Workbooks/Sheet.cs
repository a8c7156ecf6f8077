namespace FairCoverage.Data.Workbooks;

/// <summary>A value of a cell that is not to be taken as it is.</summary>
internal enum OddValue
{
    /// <summary>Such as #DIV/0!.</summary>
    Error,

    /// <summary>A formula with no stored value.</summary>
    NotCalculated,

    /// <summary>A formula with the value 0, in a workbook that asks to be calculated when it is opened.</summary>
    DoubtfulZero,
}

/// <summary>A cell that holds something. Rows are numbered from 1 and columns from 0.</summary>
internal readonly record struct SheetCell(int Row, int Column, object Value, bool IsInHiddenRow);

/// <summary>A rectangle of cells, with its last row and column.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right);

/// <summary>How far the cells of a sheet reach from A1, and which of them are merged.</summary>
internal sealed record SheetLayout(int RowCount, int Width, List<CellRange> Merges);

/// <summary>One sheet. Only one sheet of a workbook is read at a time.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="IsVisible">False if its tab is hidden.</param>
/// <param name="ReadLayout">Passes over the whole sheet.</param>
/// <param name="ReadCells">Gives the cells a row at a time, from the top.</param>
internal sealed record Sheet(
    string Name,
    bool IsVisible,
    Func<SheetLayout> ReadLayout,
    Func<IEnumerable<SheetCell>> ReadCells
);

/// <summary>The sheets of a file in one of Excel's formats.</summary>
internal interface IWorkbook : IDisposable
{
    IReadOnlyList<Sheet> Sheets { get; }
}
