using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Formats;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data;

/// <summary>Decides whether the elements are read into memory, or stay in a SQL engine.</summary>
internal static class ElementsPlace
{
    public const long UsualFetchRows = 2_000_000;

    // With the solver's own arrays, ten million people with ids and ten keywords each take 3.7 GB.
    private const double BytesPerMembership = 30;
    private const double BytesPerId = 70;

    private const int ProbedRows = 200_000;

    /// <summary>The totals of elements that stay in an engine; null for those that are to be read.</summary>
    public static ReadElements? LeaveInEngine(ElementsSpec elements, SetsSpec sets, Reading reading)
    {
        if (elements.Table is SqlTable)
            return SqlPackage.For("elements.query").LeaveInEngine(elements, sets, reading);

        var trial = new Reading(reading.Threads, reading.Cancellation);
        ParquetParts? parquet = ParquetParts.Of(elements.Table, "elements", trial);
        if (parquet is null)
        {
            if (elements.FetchRows is not null)
            {
                reading.Warn(
                    new Place(elements.Table.Label),
                    "fetch_rows is for a query or for Parquet, so this table is read whole."
                );
            }
            return null;
        }

        long pairs = sets is PairSets linked ? ParquetParts.Of(linked.Table, "sets", trial)?.Rows ?? 0 : 0;
        long rows = Math.Max(parquet.Rows, pairs);
        if (rows <= (elements.FetchRows ?? UsualFetchRows))
            return null;
        if (elements.FetchRows is not null)
            return SqlPackage.For("elements.fetch_rows").LeaveInEngine(elements, sets, reading);

        if (SqlPackage.IfPresent is not { } package)
            return null;

        // Memory serves every question, so a table that may fit is still read.
        bool mustStay =
            rows > Limits.Rows
            || (package.CanLeaveInEngine(elements, sets) && !FitsMemory(elements, sets, parquet, pairs, trial));
        return mustStay ? package.LeaveInEngine(elements, sets, reading) : null;
    }

    private static bool FitsMemory(
        ElementsSpec elements,
        SetsSpec sets,
        ParquetParts parquet,
        long pairs,
        Reading trial
    )
    {
        double memberships =
            sets is PairSets ? pairs : parquet.Rows * MembershipsPerRow(elements, sets, parquet, trial);
        double bytes = (BytesPerMembership * memberships) + (elements.Id is null ? 0 : BytesPerId * parquet.Rows);
        return memberships <= Limits.Memberships && bytes <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
    }

    /// <summary>After merging, in the first rows of each part.</summary>
    private static double MembershipsPerRow(ElementsSpec elements, SetsSpec sets, ParquetParts parquet, Reading trial)
    {
        int rowsOfAPart = 1 + (ProbedRows / parquet.Parts.Count);
        ElementsSpec start = elements with { Table = (FileTable)elements.Table with { ProbedRows = rowsOfAPart } };
        try
        {
            using var scan = new TableScan(start.Table, "elements", trial);
            var reader = new ElementReader(start, ColorLayout.MostDecimals, scan);
            var source = (MergingSource)new LoadRequest(start, sets, ColorLayout.MostDecimals).NewSource(scan);
            reader.Scan(source);
            return source.MembershipCount / ((double)rowsOfAPart * parquet.Parts.Count);
        }
        catch (Exception error) when (error is InputException or TooManyDecimalsException)
        {
            // Reading the table will meet the same, and deal with it.
            return 0;
        }
    }
}
