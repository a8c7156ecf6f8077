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

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        if (Header.Count == 0)
            return [];
        int[] read = WithLabelColumn(columns);
        return CellBlock.Fill(HeaderPlace.File, 1, Header.Count, read, block =>
        {
            if (!reader.Read())
                return false;
            foreach (int column in read)
                block.Add(reader.IsDBNull(column) ? null : reader.GetValue(column));
            return true;
        });
    }

    public override void Dispose() => reader.Dispose();
}
