using System.Globalization;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Colors;

/// <summary>Colors a column of numbers by the range that each falls into.</summary>
internal sealed class Bins(AttributeSpec spec, NumberColumn column, MissingColors missing, TableScan scan)
    : IColorLabels
{
    private readonly Bin[] bins = [.. spec.Bins.OrderBy(bin => bin.Least)];
    private readonly bool[] isUsed = new bool[spec.Bins.Count];
    private readonly Occurrences tooLow = new();

    public IReadOnlyList<Column> Columns => [column];

    public IEnumerable<double> Starts => bins.Select(bin => bin.Least);

    private string FirstBin =>
        $"the first bin, {Words.Quote(bins[0].Color)}, which starts at "
        + bins[0].Least.ToString(CultureInfo.InvariantCulture);

    public int Code(RowCursor row, TextList pending, TextList scratch)
    {
        if (scan.Missing.IsBlank(row[column.Index]) || column.NumberUnlessMissing(row) is not { } number)
            return missing.Skip(row, column);
        for (int bin = bins.Length - 1; bin >= 0; bin--)
        {
            if (number >= bins[bin].Least)
                return bin;
        }

        if (!missing.Skips)
        {
            throw row.Place.Error(
                $"{column.Quoted(row)} is below {FirstBin}. "
                    + "Start the bins lower, or set skip_missing = true to count such rows for none.",
                spec.Key("bins")
            );
        }
        tooLow.Note(row);
        return Vocabulary.Nothing;
    }

    public int Use(int code, TextList pending, in Place place, long rows = 1)
    {
        isUsed[code] = true;
        return code;
    }

    /// <summary>The bins that have rows, ascending. An empty one could never be covered.</summary>
    public ColorOrder Finish()
    {
        missing.Warn();
        tooLow.Warn(scan.Reading, "row", rows =>
            $"Found {rows} with a number in {column} below {FirstBin}. Such a row counts for no bin."
        );
        List<string> names = [];
        var positions = new int[bins.Length];
        for (int bin = 0; bin < bins.Length; bin++)
        {
            positions[bin] = names.Count;
            if (isUsed[bin])
            {
                names.Add(Names.Clean(bins[bin].Color));
            }
            else
            {
                scan.Reading.Warn(
                    scan.Place,
                    $"No number in {column} falls into the bin {Words.Quote(bins[bin].Color)}, so it is left out."
                );
            }
        }

        return new ColorOrder([.. names], positions);
    }
}
