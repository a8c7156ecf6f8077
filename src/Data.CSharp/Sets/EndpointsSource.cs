using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Scanning;
using FairCoverage.Data.Tables;

namespace FairCoverage.Data.Sets;

/// <summary><c>from = "endpoints"</c>.</summary>
internal sealed class EndpointsSource(EndpointSets spec, TableScan scan) : MergingSource
{
    private readonly Column[] ends =
    [
        scan.Column(spec.From, "sets.columns", ColumnRole.SetName),
        scan.Column(spec.To, "sets.columns", ColumnRole.SetName),
    ];
    private readonly SetNames names = new(scan, "sets.columns");

    public override Vocabulary Vocabulary => names;

    public override string NameOf(int set) => names[set];

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets)
    {
        foreach (Column end in ends)
            sets.Add(names, end.Required(row));
    }

    public override string[] FinishNames() => names.Finish();
}
