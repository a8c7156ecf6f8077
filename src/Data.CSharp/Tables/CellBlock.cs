using System.Collections;
using System.Globalization;
using FairCoverage.Data.Cells;
using NetTopologySuite.Geometries;

namespace FairCoverage.Data.Tables;

/// <summary>
/// Rows of typed cells from a workbook, a Parquet file or a database, written as a clean text table would have them.
/// </summary>
internal sealed class CellBlock : RowBlock
{
    private const int FullAt = 1 << 17;
    private const double LargestWhole = 1e18;

    private readonly TextList texts = new();
    private readonly List<CellKind> kinds = [];
    private readonly Dictionary<int, InputError> faults = [];
    private readonly List<long> lines = [];
    private readonly List<Geometry?> shapes = [];
    private readonly string file;
    private readonly long firstLine;
    private readonly int[] slotOfColumn;
    private readonly int slotCount;

    private CellBlock(string file, long firstLine, int width, IReadOnlyList<int> columns)
    {
        this.file = file;
        this.firstLine = firstLine;
        slotCount = columns.Count;
        slotOfColumn = new int[width];
        Array.Fill(slotOfColumn, -1);
        for (int slot = 0; slot < columns.Count; slot++)
            slotOfColumn[columns[slot]] = slot;
    }

    private int RowCount => texts.Count / slotCount;

    /// <summary>
    /// Makes blocks until <paramref name="addRow"/>, which adds a cell for each of the columns in order, returns false.
    /// </summary>
    public static IEnumerable<RowBlock> Fill(
        string file,
        long firstLine,
        int width,
        IReadOnlyList<int> columns,
        Func<CellBlock, bool> addRow
    )
    {
        long rows = 0;
        for (bool more = true; more; )
        {
            var block = new CellBlock(file, firstLine + rows, width, columns);
            while (more && block.texts.CharacterCount + block.texts.Count < FullAt)
                more = addRow(block);
            rows += block.RowCount;
            if (rows > Limits.Rows)
                throw Table.TooManyRows(new Place(file));
            if (block.RowCount > 0)
                yield return block;
        }
    }

    /// <summary>Starts a row of a table whose rows have shapes, or are not on consecutive lines.</summary>
    public void StartRow(long line, Geometry? shape)
    {
        lines.Add(line);
        shapes.Add(shape);
    }

    public void Add(object? value)
    {
        if (value is not IEnumerable items || value is string or byte[] or char[])
        {
            EndCell(AppendValue(value));
            return;
        }

        foreach (object? item in items)
        {
            AppendValue(item);
            Append([RowCursor.ListSeparator]);
        }

        EndCell(CellKind.List);
    }

    /// <summary>Adds a cell that cannot be read, in place of what has been appended to it.</summary>
    public void AddFault(InputError fault)
    {
        texts.DropDraft();
        faults.Add(texts.Count, fault);
        EndCell(CellKind.Text);
    }

    public void Append(ReadOnlySpan<char> text)
    {
        CheckRoom(text.Length);
        texts.Append(text);
    }

    public CellKind AppendText(ReadOnlySpan<char> text)
    {
        Append(text);
        return CellKind.Text;
    }

    public CellKind AppendUtf8(ReadOnlySpan<byte> text)
    {
        const int MostBytesPerCharacter = 3;
        CheckRoom(text.Length / MostBytesPerCharacter);
        texts.AppendUtf8(text);
        CheckRoom(0);
        return CellKind.Text;
    }

    public CellKind AppendNumber(long number) => AppendFormatted(number, null, CellKind.Number);

    // A whole number is often an id, which must not turn into 1E+15 or 7.00.
    public CellKind AppendNumber(double number) =>
        double.IsInteger(number) && Math.Abs(number) < LargestWhole
            ? AppendNumber((long)number)
            : AppendFormatted(number, null, CellKind.Number);

    public CellKind AppendValue(object? value)
    {
        switch (value)
        {
            case null or DBNull:
                return CellKind.Text;
            case string text:
                return AppendText(text);
            case char[] text:
                return AppendText(text);
            case bool flag:
                return AppendText(flag ? "true" : "false");
            case byte[] bytes:
                return AppendText(Convert.ToHexStringLower(bytes));
            case DateTime time:
                return AppendFormatted(
                    time,
                    time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
                    CellKind.Text
                );
            case DateTimeOffset time:
                return AppendFormatted(time, "yyyy-MM-dd HH:mm:ss.FFFFFFFzzz", CellKind.Text);
            case DateOnly date:
                return AppendFormatted(date, "yyyy-MM-dd", CellKind.Text);
            case TimeOnly time:
                return AppendFormatted(time, "HH:mm:ss.FFFFFFF", CellKind.Text);
            case double number:
                return AppendNumber(number);
            case decimal number:
                return AppendFormatted(number, "0.############################", CellKind.Number);
            case float or long or int or short or sbyte or ulong or uint or ushort or byte:
                return AppendFormatted((ISpanFormattable)value, null, CellKind.Number);
            default:
                return AppendText(Convert.ToString(value, CultureInfo.InvariantCulture));
        }
    }

    public void EndCell(CellKind kind)
    {
        texts.End();
        kinds.Add(kind);
    }

    public override RowCursor Open() => new Cursor(this);

    private long LineOf(int row) => lines.Count > 0 ? lines[row] : firstLine + row;

    private void CheckRoom(int length)
    {
        if (texts.Draft.Length + length > Limits.CellLength)
            throw Table.CellTooLong(new Place(file, LineOf(RowCount)));
    }

    private CellKind AppendFormatted<T>(T value, string? format, CellKind kind)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        Append(text[..length]);
        return kind;
    }

    private sealed class Cursor(CellBlock block) : RowCursor
    {
        private int row = -1;

        public override string File => block.file;

        public override long Line => block.LineOf(row);

        public override Geometry? Shape => block.shapes.Count > 0 ? block.shapes[row] : null;

        public override int Width => block.slotOfColumn.Length;

        public override bool MayHaveFault => block.faults.Count > 0;

        public override bool Next() => ++row < block.RowCount;

        public override ReadOnlySpan<char> Padded(int column) =>
            CellAt(column) is >= 0 and int cell ? block.texts[cell] : [];

        public override CellKind Kind(int column) =>
            CellAt(column) is >= 0 and int cell ? block.kinds[cell] : CellKind.Text;

        public override InputError? Fault(int column) => block.faults.GetValueOrDefault(CellAt(column));

        private int CellAt(int column) =>
            column < Width && block.slotOfColumn[column] is >= 0 and int slot ? (row * block.slotCount) + slot : -1;
    }
}
