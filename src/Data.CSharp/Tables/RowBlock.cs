using FairCoverage.Data.Cells;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Tables;

internal enum CellKind : byte
{
    Text,

    /// <summary>A typed number, written with a decimal point and no thousands separators.</summary>
    Number,

    /// <summary>A typed list, written with <see cref="RowCursor.ListSeparator"/> after each item.</summary>
    List,
}

/// <summary>Consecutive rows of a table, which any one thread may read.</summary>
internal abstract class RowBlock
{
    public abstract RowCursor Open();

    /// <summary>Gives back the block's memory. It is not opened again.</summary>
    public virtual void Release() { }
}

/// <summary>Walks the rows of a block. Every cell is seen as text, which lasts until the next row.</summary>
internal abstract class RowCursor : IDisposable
{
    public const char ListSeparator = '\u001F';

    public abstract string File { get; }

    public abstract long Line { get; }

    /// <summary>The line after this row, which may have line breaks in its cells.</summary>
    public virtual long NextLine => Line + 1;

    /// <summary>The number of cells in this row. Those past it read as empty.</summary>
    public abstract int Width { get; }

    /// <summary>False when no cell of this row can be past the limit on length.</summary>
    public virtual bool MayHaveLongCell => false;

    /// <summary>False when no cell of this row has a <see cref="Fault"/>.</summary>
    public virtual bool MayHaveFault => false;

    /// <summary>The shape of a feature, if the table was asked for its shapes.</summary>
    public virtual Geometry? Shape => null;

    /// <summary>The rows that this one stands for, when an engine has grouped those that are alike.</summary>
    public virtual long Repeats => 1;

    public virtual Place Place => new(File, Line);

    public ReadOnlySpan<char> this[int column] => Names.Trim(Padded(column));

    public abstract bool Next();

    /// <summary>A cell with the white space around it.</summary>
    public abstract ReadOnlySpan<char> Padded(int column);

    public virtual CellKind Kind(int column) => CellKind.Text;

    /// <summary>Why a cell cannot be read. It is seen as empty, and is an error only if the model uses it.</summary>
    public virtual InputError? Fault(int column) => null;

    /// <summary>Where a cell comes from, which after a join may be another table.</summary>
    public virtual Place PlaceOf(int column) => Place;

    /// <summary>False for a row that a join finds no partner for. The table takes note of it.</summary>
    public virtual bool FindsPartners() => true;

    /// <summary>The cells as names, up to one more than a table may have.</summary>
    public string[] ToStrings()
    {
        var cells = new string[Math.Min(Width, Limits.Columns + 1)];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = Names.Clean(Padded(column));
        return cells;
    }

    public virtual void Dispose() { }
}
