using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Formats;

/// <summary>
/// Rows of a part file, with the values from its folders' names after the file's own <paramref name="width"/> columns.
/// </summary>
internal sealed class PartitionCursor(RowCursor row, int width, string[] values, bool hasBlankRows)
    : WidenedCursor(row, width, values.Length)
{
    public override bool Next()
    {
        while (Inner.Next())
        {
            if (!hasBlankRows || Inner.Width > 1 || !Inner[0].IsEmpty)
                return true;
        }

        return false;
    }

    protected override ReadOnlySpan<char> Added(int index) => values[index];
}
