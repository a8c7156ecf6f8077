using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Joins;

/// <summary>A table with one item of its <c>strip_prefix</c> applied.</summary>
internal sealed class PrefixlessTable(Table inner, ColumnPrefix spec, string key) : WrappedTable(inner)
{
    private readonly int stripped = new HeaderIndex(inner).Require(spec.Column, key);
    private readonly string prefix = spec.Prefix;
    private bool isRead;
    private bool wasMet;

    public override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        isRead = columns.Contains(stripped);
        return Inner.Blocks(columns).Select(block => new WrappedBlock(block, row => new Cursor(row, this)));
    }

    public override void Finish(Reading reading)
    {
        Inner.Finish(reading);
        if (isRead && !wasMet)
            reading.Warn(
                HeaderPlace,
                $"No cell of column {Words.Quote(spec.Column)} starts with {Words.Quote(prefix)}, "
                    + "so strip_prefix drops nothing."
            );
    }

    private sealed class Cursor(RowCursor row, PrefixlessTable table) : WrappedCursor(row)
    {
        public override ReadOnlySpan<char> Padded(int column)
        {
            if (column != table.stripped || !Inner[column].StartsWith(table.prefix, StringComparison.Ordinal))
                return Inner.Padded(column);

            // Writing only once keeps the threads from fighting over the cache line.
            if (!table.wasMet)
                table.wasMet = true;
            return Inner[column][table.prefix.Length..];
        }
    }
}
