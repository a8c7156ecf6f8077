namespace FairCoverage.Data.Workbooks;

/// <summary>Walks the rows of a sheet, and spreads each merged cell's value over the cells that it covers.</summary>
internal sealed class SheetRows(Sheet sheet, SheetLayout layout) : IDisposable
{
    private readonly IEnumerator<SheetCell> cells = sheet.ReadCells().GetEnumerator();
    private readonly Queue<CellRange> mergesBelow = new(layout.Merges.OrderBy(merge => merge.Top));
    private readonly List<(CellRange Range, object Value)> merged = [];
    private bool? hasCell;
    private int filledAbove;

    public int Line { get; private set; }

    /// <summary>The row's values, with those of merged cells only where the merge starts until it is spread.</summary>
    public object?[] Values { get; } = new object?[layout.Width];

    public bool IsHidden { get; private set; }

    /// <summary>How many values start in this row.</summary>
    public int OwnCount { get; private set; }

    /// <summary>The merged cells with a value that this row is part of.</summary>
    public IReadOnlyList<(CellRange Range, object Value)> Merged => merged;

    /// <summary>
    /// True if all the cells of the row above reach into this one, so that the two look like one row.
    /// </summary>
    public bool ContinuesRowAbove { get; private set; }

    public bool Next()
    {
        hasCell ??= cells.MoveNext();
        merged.RemoveAll(merge => merge.Range.Bottom <= Line);
        if (Line >= layout.RowCount && merged.Count == 0)
            return false;
        Line++;
        Array.Clear(Values);
        OwnCount = 0;
        IsHidden = false;
        for (; hasCell == true && cells.Current.Row <= Line; hasCell = cells.MoveNext())
        {
            Values[cells.Current.Column] = cells.Current.Value;
            IsHidden = cells.Current.IsInHiddenRow;
        }

        int fromAbove = merged.Count;
        bool storesNothing = !Array.Exists(Values, value => value is not (null or ""));
        StartMerges();
        ClearCoveredCells();
        foreach (object? value in Values)
            OwnCount += value is null or "" ? 0 : 1;
        ContinuesRowAbove = storesNothing && fromAbove > 0 && fromAbove == filledAbove;
        filledAbove = OwnCount + fromAbove;
        return true;
    }

    /// <summary>Repeats each merged value in its first column only, as suits the names of columns.</summary>
    public void SpreadDown()
    {
        foreach ((CellRange range, object value) in merged)
            Values[range.Left] = value;
    }

    public void SpreadDownAndAcross()
    {
        foreach ((CellRange range, object value) in merged)
            Array.Fill(Values, value, range.Left, range.Right - range.Left + 1);
    }

    public void Dispose() => cells.Dispose();

    private void StartMerges()
    {
        while (mergesBelow.TryPeek(out CellRange range) && range.Top <= Line)
        {
            mergesBelow.Dequeue();
            range = range with { Right = Math.Min(range.Right, Values.Length - 1) };
            if (range.Left <= range.Right && Values[range.Left] is { } value and not "")
                merged.Add((range, value));
        }
    }

    // Some tools keep values under a merged cell, where nobody sees them.
    private void ClearCoveredCells()
    {
        foreach ((CellRange range, _) in merged)
        {
            int first = range.Top == Line ? range.Left + 1 : range.Left;
            Array.Clear(Values, first, range.Right - first + 1);
        }
    }
}
