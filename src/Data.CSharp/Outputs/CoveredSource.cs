using System.Runtime.InteropServices;
using FairCoverage.Data.Cells;
using FairCoverage.Data.Colors;
using FairCoverage.Data.Elements;
using FairCoverage.Data.Layers;
using FairCoverage.Data.Sets;
using FairCoverage.Data.Tables;
using FairCoverage.Engine;

namespace FairCoverage.Data.Outputs;

/// <summary>
/// Stands in for a source on a second pass, and writes each element instead of keeping it. Only a source that finds an
/// element's sets later still keeps them all, as it did on the first pass.
/// </summary>
internal sealed class CoveredSource(SetSource inner, Problem problem, Evaluation selection, ICoveredWriter writer)
    : SetSource
{
    private const int NotChosen = -1;
    private const int NotLookedUp = -2;

    private readonly string[] chosen = [.. selection.Selected];
    private readonly Dictionary<string, int> rankByName = selection
        .Selected.Index()
        .ToDictionary(each => each.Item, each => each.Index);
    private readonly double[][]? centers = selection.Centers?.Select(center => center.ToArray()).ToArray();
    private readonly List<int> rankOfSet = [];
    private readonly List<int> holders = [];
    private readonly TextList text = new();
    private readonly PagedList<double> positions = new();
    private int dimension;

    /// <summary>The weight of the covered elements that the solver saw.</summary>
    public double Objective { get; private set; }

    public override Vocabulary? Vocabulary => inner.Vocabulary;

    public override bool FindsElementsById => inner.FindsElementsById;

    public override void Start(Positions? elements) => inner.Start(elements);

    public override void Read(RowCursor row, ReadOnlySpan<double> position, SetCodes sets) =>
        inner.Read(row, position, sets);

    public override int Add(in Element element, in Place place)
    {
        if (inner is not LinkedSource)
            return Write(element);
        dimension = element.Position.Length;
        positions.AddRange(element.Position);
        return inner.Add(element, place);
    }

    public override void AddToSets(int row, ReadOnlySpan<int> sets, in Place place) =>
        inner.AddToSets(row, sets, place);

    public override string NameOf(int set) => inner.NameOf(set);

    public override void Rescale(int fromDecimals, int toDecimals) => inner.Rescale(fromDecimals, toDecimals);

    public override Instance Finish(ColorPlan colors, IdIndex ids) => problem.Instance;

    /// <summary>Writes the elements that the source has held back.</summary>
    public void WriteRest(IdIndex ids)
    {
        var position = new double[dimension];
        int next = 0;
        (inner as LinkedSource)?.Replay(ids, (in Element element) =>
        {
            for (int axis = 0; axis < dimension; axis++)
                position[axis] = positions[next++];
            return Write(element with { Id = ids[element.Row], Position = position });
        });
    }

    private int Write(in Element element)
    {
        FindHolders(element);
        text.Clear();
        foreach (int rank in CollectionsMarshal.AsSpan(holders))
        {
            if (!text.Draft.IsEmpty)
                text.Append(';');
            text.Append(chosen[rank]);
        }

        bool isCovered = holders.Count >= problem.Rules.Depth;
        if (isCovered && !element.IsHeldOut)
            Objective += element.Value;
        Span<char> number = stackalloc char[16];
        int digits = 0;
        if (element.Id.IsEmpty)
            (element.Row + 1).TryFormat(
                number,
                out digits,
                provider: System.Globalization.CultureInfo.InvariantCulture
            );
        writer.Write(element.Id.IsEmpty ? number[..digits] : element.Id, isCovered, text.Draft, element.Position);
        return NotChosen;
    }

    private void FindHolders(in Element element)
    {
        holders.Clear();
        foreach (int set in element.Sets)
        {
            if (RankOf(set) is >= 0 and int rank)
                holders.Add(rank);
        }

        holders.Sort();
        for (int rank = 0; rank < centers?.Length; rank++)
        {
            Balls balls = problem.Instance.Balls!;
            if (Balls.Distance(balls.Metric, element.Position, centers[rank]) <= balls.Radius)
                holders.Add(rank);
        }
    }

    // By name, since a query may give its rows in another order this time, and so number the sets anew.
    private int RankOf(int set)
    {
        while (rankOfSet.Count <= set)
            rankOfSet.Add(NotLookedUp);
        if (rankOfSet[set] == NotLookedUp)
            rankOfSet[set] = rankByName.GetValueOrDefault(inner.NameOf(set), NotChosen);
        return rankOfSet[set];
    }
}
