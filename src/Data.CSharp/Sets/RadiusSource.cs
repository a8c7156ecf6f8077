using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "radius"</c>.</summary>
internal sealed class RadiusSource(RadiusSets spec, TableScan scan) : MergingSource
{
    private List<Site> sites = [];
    private SiteGrid[] grids = [];
    private CoordinateSystem system = CoordinateSystem.Unknown;

    public override double? Radius => spec.RadiusColumn is null ? spec.Radius : null;

    public override string NameOf(int set) => sites[set].Name;

    public override void Start(Positions? elements)
    {
        (sites, Positions positions) = SiteTable.Read(spec, scan.Reading);
        system = positions.System;
        SystemCheck.Compare(elements!, positions, scan.Reading);
        SystemCheck.CheckDistances(system.IsKnown ? positions : elements!, scan.Reading);
        grids = SiteGrid.For(spec.Coordinates.Metric, sites);
    }

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets)
    {
        foreach (SiteGrid grid in grids)
            grid.AddSitesNear(position, sets);
    }

    public override MapData AddTo(MapData map) =>
        map with
        {
            Sites = sites.ToDictionary(site => site.Name, IReadOnlyList<double> (site) => site.Position),
            Reaches = Radius is null ? sites.ToDictionary(site => site.Name, site => site.Reach) : map.Reaches,
            SetSystem = system.IsKnown ? system : map.SetSystem,
        };

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        Instance instance = base.Finish(colors, ids);
        if (instance.MembershipCount == 0)
        {
            scan.Reading.Warn(
                scan.Place,
                "No element is within reach of any site. "
                    + "Check the unit of the reach, and whether the coordinates are swapped in one of the tables."
            );
        }
        return instance;
    }

    public override string[] FinishNames() => [.. sites.Select(site => site.Name)];
}
