using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>A batch for tables small enough to make an object of each row.</summary>
/// <param name="parse">Makes the object, on any thread.</param>
/// <param name="commit">Takes it, in the table's order.</param>
/// <param name="passOver">Called in its turn for each row that <c>where</c> leaves out.</param>
internal sealed class RecordBatch<T>(Func<RowCursor, T> parse, Action<T, Place> commit, Action? passOver = null)
    : IRowBatch
    where T : class
{
    private readonly List<(T? Record, long Line)> rows = [];

    public void Read(RowCursor row) => rows.Add((parse(row), row.Line));

    public void PassOver(RowCursor row) => rows.Add((null, row.Line));

    public void Commit(string file)
    {
        foreach ((T? record, long line) in rows)
        {
            if (record is null)
                passOver?.Invoke();
            else
                commit(record, new Place(file, line));
        }

        rows.Clear();
    }
}
