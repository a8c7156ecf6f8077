using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "radius"</c>.</summary>
internal sealed class RadiusSource(RadiusSets spec, TableScan elements) : MergingSource
{
    private SiteTable sites = new([], []);
    private SiteGrid? grid;

    public override double? Radius => spec.Radius;

    public override IReadOnlyDictionary<string, IReadOnlyList<double>> Sites =>
        Enumerable
            .Range(0, sites.Names.Length)
            .ToDictionary(site => sites.Names[site], IReadOnlyList<double> (site) => sites.Positions[site]);

    public override void Start()
    {
        sites = SiteTable.Read(spec, elements.Reading);
        grid = new SiteGrid(spec.Coordinates.Metric, spec.Radius, sites.Positions);
    }

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets) =>
        grid!.AddSitesNear(position, sets);

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        Instance instance = base.Finish(colors, ids);
        if (instance.MembershipCount == 0)
            elements.Reading.Warn(
                elements.Place,
                "No element is within reach of any site. "
                    + "Check the unit of the reach, and whether the coordinates are swapped in one of the tables."
            );
        return instance;
    }

    protected override string[] FinishNames() => sites.Names;
}
