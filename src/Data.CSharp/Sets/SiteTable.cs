using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary>A candidate site.</summary>
internal sealed record Site(string Name, double[] Position, double Reach);

/// <summary>The candidate sites of <c>from = "radius"</c>, and what their positions mean.</summary>
internal sealed record SiteTable(List<Site> Sites, Positions Positions)
{
    public static SiteTable Read(RadiusSets spec, Reading reading)
    {
        using var scan = new TableScan(spec.Table, "sets", reading);
        var ids = new IdIndex(IdColumns.Of(spec.Id, spec.FurtherId, "sets.id", ColumnRole.Label, scan));
        var columns = new PositionColumns(spec.Coordinates, scan);
        string reachKey = spec.Coordinates is LatLonColumns ? "sets.km" : "sets.radius";
        NumberColumn? reach = spec.RadiusColumn is null ? null : scan.Numbers(spec.RadiusColumn, reachKey);
        List<Site> sites = [];
        Site Parse(RowCursor row)
        {
            var site = new Site(
                ids.Read(row).ToString(),
                new double[columns.Dimension],
                reach?.Amount(row) ?? spec.Radius
            );
            columns.Read(row, site.Position);
            return site;
        }

        void Commit(Site site, Place place)
        {
            if (sites.Count == Limits.Sets)
                throw SetNames.TooMany(place, "sets.file");
            ids.Add(site.Name, NameTable.Hash(site.Name), place);
            sites.Add(site with { Name = ids[ids.Count - 1] });
        }

        scan.Run(() => new RecordBatch<Site>(Parse, Commit, () => ids.PassOver([], scan.Place)));
        return sites.Count > 0
            ? new SiteTable(sites, columns.Describe())
            : throw scan.Table.HeaderPlace.Error("The table has no sites below its header.");
    }
}
