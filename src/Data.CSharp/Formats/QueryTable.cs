using System.Data.Common;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>The rows of a <see cref="DbDataReader"/>, numbered from 1.</summary>
internal sealed class QueryTable : Table
{
    private readonly DbDataReader reader;

    public QueryTable(ReaderTable source)
    {
        reader = source.Open();
        HeaderPlace = new Place(source.Name);
        Header = [.. Enumerable.Range(0, reader.FieldCount).Select(column => Names.Clean(reader.GetName(column)))];
    }

    public override IReadOnlyList<string> Header { get; }

    public override Place HeaderPlace { get; }

    public override bool HasAllCells => false;

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns) =>
        CellBlock.Fill(HeaderPlace.File, 1, Header.Count, columns, block =>
        {
            if (Header.Count == 0 || !reader.Read())
                return false;
            for (int at = 0; at < columns.Count; at++)
                block.Add(reader.IsDBNull(columns[at]) ? null : reader.GetValue(columns[at]));
            return true;
        });

    public override void Dispose() => reader.Dispose();
}
