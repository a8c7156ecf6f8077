using FairCoverage.Data.Cells;
using FairCoverage.Data.Tables;

namespace FairCoverage.Sql.Pushdown;

/// <summary>
/// A row that stands for all that are alike in some columns, so that the readers' own rules can judge it.
/// </summary>
internal sealed class GroupCursor(Place table, int width, long rows) : RowCursor
{
    private readonly Dictionary<int, (string Text, CellKind Kind)> cells = [];

    public override string File => table.File;

    public override long Line => 0;

    public override Place Place => table;

    public override int Width => width;

    public override long Repeats => rows;

    public void Set(int column, string text, CellKind kind) => cells[column] = (text, kind);

    public override bool Next() => false;

    public override ReadOnlySpan<char> Padded(int column) => cells.GetValueOrDefault(column).Text;

    public override CellKind Kind(int column) => cells.GetValueOrDefault(column).Kind;
}
