using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Scanning;

/// <summary>A batch for tables small enough to make an object of each row.</summary>
internal sealed class RecordBatch<T>(Func<RowCursor, T> parse, Action<T, Place> commit) : IRowBatch
    where T : class
{
    private readonly List<T> records = [];
    private readonly List<long> lines = [];

    public void Read(RowCursor row)
    {
        records.Add(parse(row));
        lines.Add(row.Line);
    }

    public void Commit(string file)
    {
        for (int at = 0; at < records.Count; at++)
            commit(records[at], new Place(file, lines[at]));
        records.Clear();
        lines.Clear();
    }
}
