using FairCoverage.Data.Cells;
using FairCoverage.Data.Layers;

namespace FairCoverage.Data.Tables;

/// <summary>A table that shows another as it is, but for what a subclass overrides.</summary>
internal abstract class WrappedTable(Table inner) : Table
{
    public override IReadOnlyList<string> Header => inner.Header;

    public override Place HeaderPlace => inner.HeaderPlace;

    public override bool SuggestsDecimalComma => inner.SuggestsDecimalComma;

    public override bool HasAllCells => inner.HasAllCells;

    public override IReadOnlyList<HeadRow> CaptionRows => inner.CaptionRows;

    public override IReadOnlyList<string[]> NameParts => inner.NameParts;

    public override bool HeaderLooksLikeData => inner.HeaderLooksLikeData;

    public override CoordinateSystem? System => inner.System;

    protected Table Inner => inner;

    public override void AskForShapes() => inner.AskForShapes();

    public override CoordinateSystem SystemOf(int column) => inner.SystemOf(column);

    public override ColumnOrigin? OriginOf(int column) => inner.OriginOf(column);

    public override void Finish(Reading reading) => inner.Finish(reading);

    public override void Dispose() => inner.Dispose();
}
