using FairCoverage.Data.Cells;
using FairCoverage.Data.Elements;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Sets that are known from an element's own row, so that elements are merged as they are read.</summary>
internal abstract class MergingSource : SetSource
{
    private readonly RowMerger rows = new();

    public static InputException TooManyMemberships(in Place place) =>
        place.PastLimit(Limits.Memberships, "memberships", "Use fewer or smaller sets, or a sample of the elements.");

    public sealed override void Expect(uint setsHash) => rows.Expect(setsHash);

    public sealed override int Add(in Element element, in Place place)
    {
        if (element.Total == 0)
            return -1;
        int row = rows.Add(element.Sets, element.SetsHash, element.FirstColor, element.Counts, element.Value);
        return rows.MembershipCount > Limits.Memberships ? throw TooManyMemberships(place) : row;
    }

    public override Instance Finish(ColorOrder colors, IdIndex ids) =>
        rows.ToInstance(new ColorLayout(colors.Names), FinishNames(), colors.Positions);

    protected abstract string[] FinishNames();
}
