using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>Sets that are known from an element's own row, so that elements are merged as they are read.</summary>
internal abstract class MergingSource : SetSource
{
    private readonly MergedRows rows = new();

    public long MembershipCount => rows.MembershipCount;

    public static InputException TooManyMemberships(in Place place) =>
        place.PastLimit(Limits.Memberships, "memberships", $"Use fewer or smaller sets. {Table.HowToReadMore}");

    public sealed override void Expect(uint setsHash) => rows.Expect(setsHash);

    public sealed override int Add(in Element element, in Place place)
    {
        int row = rows.Add(element);
        return rows.MembershipCount > Limits.Memberships ? throw TooManyMemberships(place) : row;
    }

    public sealed override void Rescale(int fromDecimals, int toDecimals) => rows.Rescale(fromDecimals, toDecimals);

    public override Instance Finish(ColorPlan colors, IdIndex ids) => rows.ToInstance(colors, FinishNames());

    public abstract string[] FinishNames();
}
