using FairCoverage.Data;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;
using FairCoverage.Sql.Queries;

namespace FairCoverage.Sql.Pushdown;

/// <summary>The passes that stand in for reading the elements: colors, totals, ids and the names of the sets.</summary>
internal static class RemoteLoad
{
    /// <summary>The tables must be queries, and fetch_rows given.</summary>
    public static ReadElements Read(ElementsSpec spec, SetsSpec sets, Reading reading)
    {
        var grouped = new Reading(reading.Threads, reading.Cancellation, reading.Queries);
        try
        {
            ReadElements read = ReadGroups(spec, sets, grouped);
            reading.Include(grouped, WithoutLines);
            return read;
        }
        catch (InputException failure)
        {
            throw new InputException([
                .. failure.Errors.Select(error => error with { Message = WithoutLines(error.Message) }),
            ]);
        }
    }

    /// <summary>The readers point at a line, which a group of rows does not have.</summary>
    private static string WithoutLines(string message) =>
        message
            .Replace(", starting here", "")
            .Replace(", here and below", "")
            .Replace("This row", "A row")
            .Replace("this row", "a row")
            .Replace("This one", "One")
            .Replace("The cell in", "A cell in");

    private static ReadElements ReadGroups(ElementsSpec spec, SetsSpec setsSpec, Reading reading)
    {
        using var scan = new TableScan(spec.Table, "elements", reading);
        var columns = new ElementColumns(spec, ColorLayout.MostDecimals, scan);
        var sets = Memberships.Of(new LoadRequest(spec, setsSpec, ColorLayout.MostDecimals), columns.Id, scan);
        var elements = new ElementKinds(spec, columns, scan, sets);
        reading.Queries.Elements = (((SqlTable)spec.Table).Engine, elements.Rows);
        sets.Confirm();
        var totals = new ElementTotals(elements, scan);
        if (columns.Id is { } id)
            IdCheck.Run(id, elements, scan);
        var table = new RemoteTable(scan, elements, totals, sets, new SetCatalog(sets, elements, scan));

        Instance plain = table.ToInstance(totals.AsRow());
        var instance = new Instance(
            plain.Colors,
            [.. plain.SetNames],
            plain.SetsByRow,
            plain.Amounts,
            remote: new RemoteElements(new RemoteRows(table), ((SqlRows)scan.Table).Control)
        );
        return new ReadElements(instance, null, totals.WeightSpreads);
    }
}
