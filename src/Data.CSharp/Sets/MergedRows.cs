using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>The rows of an instance as they arrive. Held-out ones stay unmerged, since each is one draw.</summary>
internal sealed class MergedRows
{
    private readonly RowMerger seen = new();
    private RowMerger? heldOut;

    public long MembershipCount => (long)seen.MembershipCount + (heldOut?.MembershipCount ?? 0);

    public void Expect(uint setsHash) => seen.Expect(setsHash);

    /// <summary>Adds an element, and returns its row; -1 if it stands for nothing.</summary>
    public int Add(in Element element)
    {
        if (element.Total == 0 && element.Further.IsEmpty)
            return -1;
        RowMerger rows = element.IsHeldOut ? heldOut ??= new RowMerger(merges: false) : seen;
        int row = rows.Add(element.Sets, element.SetsHash, element.FirstColor, element.Counts, element.Value);
        foreach (Tally tally in element.Further)
            rows.AddCount(row, tally.Color, tally.Units);
        return row;
    }

    public void Rescale(int fromDecimals, int toDecimals)
    {
        seen.Rescale(fromDecimals, toDecimals);
        heldOut?.Rescale(fromDecimals, toDecimals);
    }

    public Instance ToInstance(ColorPlan colors, string[] setNames)
    {
        Instance instance = seen.ToInstance(colors.Layout, setNames, colors.Positions, colors.IsUnweighted);
        instance.Holdout = heldOut?.ToInstance(colors.Layout, setNames, colors.Positions, colors.IsUnweighted);
        return instance;
    }
}
