using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Sets;

/// <summary>
/// <c>repeated_ids = "merge"</c> for sets that the rows name themselves. An element is held back until the table ends,
/// since any later row may put it in more sets.
/// </summary>
internal sealed class RepeatedSource(MergingSource inner, Place elementsTable) : LinkedSource(elementsTable)
{
    public override bool FindsElementsById => false;

    public override Vocabulary? Vocabulary => inner.Vocabulary;

    public override double? Radius => inner.Radius;

    public override void Start(Positions? elements) => inner.Start(elements);

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets) =>
        inner.Read(row, position, sets);

    public override int Add(in Element element, in Place place)
    {
        AddToSets(element.Row, element.Sets, place);
        return base.Add(element, place);
    }

    public override void AddToSets(int row, ReadOnlySpan<int> sets, in Place place)
    {
        foreach (int set in sets)
            AddLink(new Link(row, set), place.File);
    }

    public override string NameOf(int set) => inner.NameOf(set);

    public override MapData AddTo(MapData map) => inner.AddTo(map);

    public override Instance Finish(ColorPlan colors, IdIndex ids)
    {
        Replay(ids, (in Element element) => inner.Add(element, ElementsTable));
        return inner.Finish(colors, ids);
    }

    protected override string[] ReadLinks(IdIndex ids) => [];
}
