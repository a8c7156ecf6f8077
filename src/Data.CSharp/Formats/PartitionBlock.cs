using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>
/// Rows of a part file, with the values from its folders' names after the file's own <paramref name="width"/> columns.
/// </summary>
internal sealed class PartitionBlock(RowBlock rows, int width, string[] values, bool hasBlankRows) : RowBlock
{
    public override RowCursor Open() => new Cursor(rows.Open(), width, values, hasBlankRows);

    public override void Release() => rows.Release();

    private sealed class Cursor(RowCursor row, int width, string[] values, bool hasBlankRows) : RowCursor
    {
        public override string File => row.File;

        public override long Line => row.Line;

        public override int Width => row.Width + values.Length;

        public override bool MayHaveLongCell => row.MayHaveLongCell;

        public override bool MayHaveFault => row.MayHaveFault;

        public override bool Next()
        {
            while (row.Next())
            {
                if (!hasBlankRows || row.Width > 1 || !row[0].IsEmpty)
                    return true;
            }

            return false;
        }

        public override ReadOnlySpan<char> Padded(int column)
        {
            if (column < width)
                return row.Padded(column);
            return column < width + values.Length ? values[column - width] : row.Padded(column - values.Length);
        }

        public override CellKind Kind(int column) => column < width ? row.Kind(column) : CellKind.Text;

        public override InputError? Fault(int column) => column < width ? row.Fault(column) : null;

        public override void Dispose()
        {
            row.Dispose();
            base.Dispose();
        }
    }
}
