using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary>The candidate sites of <c>from = "radius"</c>.</summary>
internal sealed record SiteTable(string[] Names, List<double[]> Positions)
{
    public static SiteTable Read(RadiusSets spec, Reading reading)
    {
        using var scan = new TableScan(spec.Table, "sets", reading);
        var ids = new IdIndex(spec.Id is null ? null : scan.Column(spec.Id, "sets.id", ColumnRole.Label));
        var columns = new PositionColumns(spec.Coordinates, scan);
        List<double[]> positions = [];
        List<string> names = [];
        scan.Run(() =>
            new RecordBatch<Site>(
                row =>
                {
                    var site = new Site(ids.Read(row).ToString(), new double[columns.Dimension]);
                    columns.Read(row, site.Position);
                    return site;
                },
                (site, place) =>
                {
                    if (ids.Count == Limits.Sets)
                        throw SetNames.TooMany(place, "sets.file");
                    ids.Add(site.Name, NameTable.Hash(site.Name), place);
                    names.Add(ids[ids.Count - 1]);
                    positions.Add(site.Position);
                },
                () => ids.PassOver([], scan.Place)
            )
        );
        if (ids.Count == 0)
            throw scan.Table.HeaderPlace.Error("The table has no sites below its header.");
        return new SiteTable([.. names], positions);
    }

    private sealed record Site(string Name, double[] Position);
}
