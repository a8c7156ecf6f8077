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

    public sealed override IReadOnlyList<string> Header => header;

    public sealed override Place HeaderPlace => request.Place;

    public sealed override bool HasAllCells => false;

    /// <summary>Null if the records have no shapes.</summary>
    public CoordinateSystem? System { get; private set; }

    protected TableRequest Request => request;

    /// <summary>What the file is, to follow "cannot be read as".</summary>
    protected abstract string Format { get; }

    /// <summary>Where the present record is: its line, or else its number from 1.</summary>
    protected abstract long Line { get; }

    protected Place Place => new(request.File.Path, Line);

    /// <summary>Whether the column holds the position of the shape, and not a property.</summary>
    public bool IsPosition(int column) => column >= propertyCount;

    public sealed override IEnumerable<RowBlock> Blocks(IReadOnlyList<int> columns) =>
        FileErrors.ParseEach(request.Place, Format, Read(WithLabelColumn(columns)));

    protected void SetColumns(IEnumerable<string> properties, CoordinateSystem? system)
    {
        List<string> names = [.. properties.Select(name => Names.Clean(name))];
        HashSet<string> taken = [.. names.Select(name => Names.Folded(name))];
        propertyCount = names.Count;
        System = system;
        header = [.. names, .. (system?.Axes ?? []).Where(axis => !taken.Contains(Names.Folded(axis)))];
    }

    protected abstract bool NextRecord();

    /// <summary>Adds one cell to the block.</summary>
    protected abstract void AddProperty(int column, CellBlock block);

    /// <summary>Null for a record that has none.</summary>
    protected abstract Geometry? ReadShape();

    private IEnumerable<RowBlock> Read(int[] columns)
    {
        if (header.Length == 0)
            yield break;
        bool needsPosition = Array.Exists(columns, IsPosition);
        bool needsShape = System is not null && (needsPosition || request.Section == "sets");
        List<long> lines = [];
        List<Geometry?> shapes = [];
        bool AddRow(CellBlock block)
        {
            request.Reading.Cancellation.ThrowIfCancellationRequested();
            if (!NextRecord())
                return false;
            Geometry? shape = needsShape ? FileErrors.Parse(Place, Format, ReadShape) : null;
            Coordinate? position = needsPosition ? PositionOf(shape) : null;
            foreach (int column in columns)
            {
                if (!IsPosition(column))
                    AddProperty(column, block);
                else if (position is null)
                    block.EndCell(CellKind.Text);
                else
                    block.EndCell(block.AppendNumber(header[column] is "lon" or "x" ? position.X : position.Y));
            }

            lines.Add(Line);
            shapes.Add(request.Section == "sets" ? shape : null);
            return true;
        }

        foreach (RowBlock block in CellBlock.Fill(request.File.Path, 1, header.Length, columns, AddRow))
        {
            long[] ownLines = [.. lines];
            Geometry?[] ownShapes = [.. shapes];
            lines.Clear();
            shapes.Clear();
            yield return new WrappedBlock(block, row => new Cursor(row, ownLines, ownShapes));
        }
    }

    private Coordinate? PositionOf(Geometry? shape) =>
        shape switch
        {
            null or { IsEmpty: true } => null,
            Point point => point.Coordinate,
            _ when System!.IsGeographic => DateLine.Centroid(shape),
            _ => shape.Centroid.Coordinate,
        };

    private sealed class Cursor(RowCursor row, long[] lines, Geometry?[] shapes) : WrappedCursor(row)
    {
        private int at = -1;

        public override long Line => lines[at];

        public override Geometry? Shape => shapes[at];

        public override bool Next()
        {
            at++;
            return Inner.Next();
        }
    }
}
