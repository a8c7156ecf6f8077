using FairCoverage.Data.Cells;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Tables;

/// <summary>The rows of another block, seen through a cursor that changes them.</summary>
internal sealed class WrappedBlock(RowBlock rows, Func<RowCursor, RowCursor> wrap) : RowBlock
{
    public override RowCursor Open() => wrap(rows.Open());

    public override void Release() => rows.Release();
}

/// <summary>A cursor that shows another as it is, but for what a subclass overrides.</summary>
internal abstract class WrappedCursor(RowCursor inner) : RowCursor
{
    public override string File => inner.File;

    public override long Line => inner.Line;

    public override int Width => inner.Width;

    public override bool MayHaveLongCell => inner.MayHaveLongCell;

    public override bool MayHaveFault => inner.MayHaveFault;

    public override Geometry? Shape => inner.Shape;

    protected RowCursor Inner => inner;

    public override bool Next() => inner.Next();

    public override ReadOnlySpan<char> Padded(int column) => inner.Padded(column);

    public override CellKind Kind(int column) => inner.Kind(column);

    public override InputError? Fault(int column) => inner.Fault(column);

    public override Place PlaceOf(int column) => inner.PlaceOf(column);

    public override bool FindsPartners() => inner.FindsPartners();

    public override void Dispose()
    {
        inner.Dispose();
        base.Dispose();
    }
}
