using FairCoverage.Engine;

namespace FairCoverage.Data;

/// <summary>The largest input that is read. Anything past a limit is refused with an error that names it.</summary>
public static class Limits
{
    /// <summary>Rows in one table.</summary>
    public static int Rows => 100_000_000;

    /// <summary>Columns in one table.</summary>
    public static int Columns => 100_000;

    /// <summary>Cells in a sheet of a workbook, from A1 to the last row and column in use.</summary>
    public static int SheetCells => 200_000_000;

    /// <summary>Sets.</summary>
    public static int Sets => 5_000_000;

    /// <summary>Pairs of a set and a row, after rows that lie in the same sets are merged.</summary>
    public static int Memberships => 250_000_000;

    /// <summary>Colors, over all attributes.</summary>
    public static int Colors => 256;

    /// <summary>Characters in one cell.</summary>
    public static int CellLength => 1_000_000;

    /// <summary>Characters in one row of a text table.</summary>
    public static int LineLength => 8_000_000;

    /// <summary>Bytes that a gzip file, a workbook or a Parquet file may unpack to.</summary>
    public static long UnpackedSize => 32_000_000_000;

    /// <summary>How many times its own size a packed file may unpack to, once that is over 100 MB.</summary>
    public static int UnpackedRatio => 200;

    /// <summary>Elements in all, with counts.</summary>
    public static long Elements => InstanceBuilder.MaxElements;

    /// <summary>The greatest weight or cost.</summary>
    public static double Amount => 1e18;
}
