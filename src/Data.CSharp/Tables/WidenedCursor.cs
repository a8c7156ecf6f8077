namespace FairCoverage.Data.Tables;

/// <summary>
/// A row with further cells after its own <paramref name="width"/>. Any that it has too many come after those.
/// </summary>
internal abstract class WidenedCursor(RowCursor row, int width, int added) : WrappedCursor(row)
{
    public sealed override int Width => Inner.Width + added;

    public sealed override ReadOnlySpan<char> Padded(int column)
    {
        if (column < width)
            return Inner.Padded(column);
        return column < width + added ? Added(column - width) : Inner.Padded(column - added);
    }

    public override CellKind Kind(int column) => column < width ? Inner.Kind(column) : CellKind.Text;

    public sealed override InputError? Fault(int column) => column < width ? Inner.Fault(column) : null;

    protected abstract ReadOnlySpan<char> Added(int index);
}
