using FairCoverage.Data.Cells;
using FairCoverage.Data.Layers;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Tables;

/// <summary>
/// A table of records with named properties, read one at a time. If they are the features of a layer, the position of
/// each shape follows as further columns.
/// </summary>
internal abstract class RecordTable(TableRequest request) : Table
{
    private string[] header = [];
    private int propertyCount;
    private CoordinateSystem? system;
    private bool givesShapes;

    public sealed override IReadOnlyList<string> Header => header;

    public sealed override Place HeaderPlace => request.Place;

    public sealed override bool HasAllCells => false;

    public sealed override CoordinateSystem? System => system;

    protected TableRequest Request => request;

    /// <summary>What the file is, to follow "cannot be read as".</summary>
    protected abstract string Format { get; }

    /// <summary>Where the present record is: its line, or else its number from 1.</summary>
    protected abstract long Line { get; }

    protected Place Place => new(request.File.Path, Line);

    public sealed override void AskForShapes() => givesShapes = system is not null;

    public sealed override CoordinateSystem SystemOf(int column) =>
        IsPosition(column) ? system! : CoordinateSystem.Unknown;

    public sealed override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns)
    {
        if (header.Length == 0)
            return [];
        int[] read = WithLabelColumn(columns);
        IEnumerable<RowBlock> blocks = CellBlock.Fill(request.File.Path, 1, header.Length, read, block =>
            AddRow(block, read)
        );
        return FileErrors.ParseEach(request.Place, Format, blocks);
    }

    protected void SetColumns(IEnumerable<string> properties, CoordinateSystem? system)
    {
        List<string> names = [.. properties.Select(name => Names.Clean(name))];
        HashSet<string> taken = [.. names.Select(name => Names.Folded(name))];
        propertyCount = names.Count;
        this.system = system;
        header = [.. names, .. (system?.Axes ?? []).Where(axis => !taken.Contains(Names.Folded(axis)))];
    }

    protected abstract bool NextRecord();

    /// <summary>Adds one cell to the block.</summary>
    protected abstract void AddProperty(int column, CellBlock block);

    /// <summary>Null for a record that has none.</summary>
    protected abstract Geometry? ReadShape();

    private bool AddRow(CellBlock block, int[] columns)
    {
        request.Reading.Cancellation.ThrowIfCancellationRequested();
        if (!NextRecord())
            return false;
        bool needsPosition = IsPosition(columns[^1]);
        Geometry? shape = needsPosition || givesShapes ? FileErrors.Parse(Place, Format, ReadShape) : null;
        Coordinate? position = needsPosition ? PositionOf(shape) : null;
        block.StartRow(Line, givesShapes ? shape : null);
        foreach (int column in columns)
        {
            if (!IsPosition(column))
                AddProperty(column, block);
            else if (position is null)
                block.EndCell(CellKind.Text);
            else
                block.EndCell(block.AppendNumber(header[column] is "lon" or "x" ? position.X : position.Y));
        }

        return true;
    }

    private bool IsPosition(int column) => column >= propertyCount;

    private Coordinate? PositionOf(Geometry? shape) =>
        shape switch
        {
            null or { IsEmpty: true } => null,
            Point point => point.Coordinate,
            _ when system!.IsGeographic => DateLine.Centroid(shape),
            _ => shape.Centroid.Coordinate,
        };
}
