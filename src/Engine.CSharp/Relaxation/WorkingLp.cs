using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Relaxation.PackedRows;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The LP over a working set of sets, solved by the primal-dual hybrid gradient method with diagonal steps and
/// Halpern's acceleration. It runs in single precision: nothing here is trusted, since <see cref="Pricing"/> derives
/// the bound.
/// </summary>
internal sealed class WorkingLp
{
    /// <summary>
    /// Entries that one thread takes at a time. Fixed, so that sums do not depend on the number of threads.
    /// </summary>
    private const int ChunkEntries = 200_000;

    private readonly LpModel model;
    private readonly CardinalityProjection cardinality;
    private readonly int colorCount;
    private readonly float[] yAhead;
    private readonly float[] yAnchor;
    private readonly float[] yMoved;
    private readonly float[] yStepped;
    private readonly float[] offers;
    private readonly float[] floatPrices;
    private readonly float[][] coveredLanes;
    private readonly double[] colorAnchor;
    private readonly double[] rowAnchor;
    private readonly double[] covered;
    private readonly double[] allowed;

    public WorkingLp(LpModel model, Choices choices, int[] sets)
    {
        this.model = model;
        colorCount = model.Region.IsEverything ? 0 : model.Instance.ColorCount;
        Sub = new Subproblem(model.Instance, sets, choices.Taken, model.RowKinds, model.Problem.Depth);
        Rows = new PackedRows(Sub, colorCount, model.Unit);
        Sweep = new RowSweep(Rows);
        cardinality = new CardinalityProjection(choices.MinMore, choices.MaxMore);

        int width = Padded(sets.Length + 1);
        Y = new float[width];
        YStep = new float[width];
        yAhead = new float[width];
        yAnchor = new float[width];
        yMoved = new float[width];
        yStepped = new float[width];
        offers = new float[width];
        OwnValue = new float[width];
        OwnCounts = [.. Enumerable.Range(0, colorCount).Select(_ => new float[width])];
        for (int group = 0; group < Sub.GroupCount; group++)
        {
            if (Rows.RowOfGroup[group] >= 0)
                continue;
            int set = Sub.SetsByGroup[group][0];
            OwnValue[set] += (float)(Sub.Amounts.Value[group] / model.Unit);
            for (
                int at = Sub.Amounts.Colors.Start[group];
                at < Sub.Amounts.Colors.Start[group + 1] && colorCount > 0;
                at++
            )
            {
                OwnCounts[Sub.Amounts.Colors.Items[at]][set] += Sub.Amounts.Counts[at];
            }
        }

        int allColors = model.Instance.ColorCount;
        int rowCount = model.SetRows.Length;
        ColorPrices = new double[allColors];
        ColorStep = new double[allColors];
        colorAnchor = new double[allColors];
        floatPrices = new float[allColors];
        covered = new double[allColors];
        allowed = new double[allColors];
        RowPrices = new double[rowCount];
        RowStep = new double[rowCount];
        rowAnchor = new double[rowCount];
        SetRows = new WorkingRows(model, choices, sets);
        coveredLanes =
        [
            .. Enumerable
                .Range(0, 1 + (Rows.EntrySet.Length / ChunkEntries))
                .Select(_ => new float[colorCount * Lanes]),
        ];
    }

    public Subproblem Sub { get; }

    public PackedRows Rows { get; }

    public RowSweep Sweep { get; }

    public float[] Y { get; }

    public float[] YStep { get; }

    /// <summary>The weight of the groups that lie in this set alone.</summary>
    public float[] OwnValue { get; }

    /// <summary>By color, the elements of the groups that lie in this set alone.</summary>
    public float[][] OwnCounts { get; }

    /// <summary>What an element of each color is worth beyond its weight, in the model's unit.</summary>
    public double[] ColorPrices { get; }

    public double[] ColorStep { get; }

    /// <summary>The multipliers of the model's set rows.</summary>
    public double[] RowPrices { get; }

    public double[] RowStep { get; }

    public WorkingRows SetRows { get; }

    public bool IsFinite => double.IsFinite(ColorPrices.Sum() + RowPrices.Sum() + Y.Sum() + offers.Sum());

    public long WorkPerIteration =>
        Rows.EntrySet.Length
        + (Rows.Color.Length * 4L)
        + Rows.Group.Length
        + (Y.Length * (4L + (colorCount / 2)))
        + (3L * SetRows.TermCount / 2)
        + (10L * SetRows.Active.Length)
        + (300L * model.Region.BandCount)
        + 300;

    /// <summary>Iterates from the present point, and ends on a plain step, whose point keeps all the bounds.</summary>
    public void Iterate(int iterations, Run run)
    {
        Sweep.Restart();
        Y.CopyTo(yAnchor, 0);
        ColorPrices.CopyTo(colorAnchor, 0);
        RowPrices.CopyTo(rowAnchor, 0);
        for (int iteration = 0; iteration < iterations - 1 && !run.MustStop; iteration++)
            Step(HalpernWeights.Reflected(iteration), run);
        Step(HalpernWeights.Plain, run);
    }

    private static int ChunkEdge(int[] start, int chunk, int chunkCount)
    {
        if (chunk == 0 || chunk == chunkCount)
            return chunk == 0 ? 0 : start.Length - 1;
        int found = Array.BinarySearch(start, (int)((long)start[^1] * chunk / chunkCount));
        return found >= 0 ? found : ~found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(float[] sum, float[] terms, float factor)
    {
        for (int at = 0; at < sum.Length; at += Lanes)
            (Vector512.Create(sum, at) + (Vector512.Create(terms, at) * factor)).CopyTo(sum, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Dot(float[] left, float[] right)
    {
        Vector512<float> lanes = default;
        for (int at = 0; at < left.Length; at += Lanes)
            lanes += Vector512.Create(left, at) * Vector512.Create(right, at);
        return RowSweep.Total(lanes);
    }

    private void Step(HalpernWeights blend, Run run)
    {
        for (int color = 0; color < colorCount; color++)
            floatPrices[color] = (float)ColorPrices[color];
        if (coveredLanes.Length == 1)
        {
            SumOffers(0);
            StepSets(blend);
            StepRows(0, blend);
        }
        else
        {
            StepInChunks(blend, run);
        }

        StepPrices(blend);
    }

    private void StepInChunks(HalpernWeights blend, Run run)
    {
        run.ForEach(coveredLanes.Length, SumOffers);
        StepSets(blend);
        run.ForEach(coveredLanes.Length, chunk => StepRows(chunk, blend));
    }

    private void SumOffers(int chunk)
    {
        int first = ChunkEdge(Rows.ColumnStart, chunk, coveredLanes.Length);
        int end = ChunkEdge(Rows.ColumnStart, chunk + 1, coveredLanes.Length);
        if (Vector128.IsHardwareAccelerated)
            Sweep.SumOffers(first, end, offers);
        else
            Sweep.SumOffersScalar(first, end, offers);
    }

    private void StepRows(int chunk, HalpernWeights blend)
    {
        int first = ChunkEdge(Rows.EntryStart, chunk, coveredLanes.Length);
        int end = ChunkEdge(Rows.EntryStart, chunk + 1, coveredLanes.Length);
        Array.Clear(coveredLanes[chunk]);
        if (Rows.Need is not null)
            Sweep.StepDeepRows(first, end, yAhead, floatPrices, blend, coveredLanes[chunk]);
        else if (Vector128.IsHardwareAccelerated)
            Sweep.StepRows(first, end, yAhead, floatPrices, blend, coveredLanes[chunk]);
        else
            Sweep.StepRowsScalar(first, end, yAhead, floatPrices, blend, coveredLanes[chunk]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepSets(HalpernWeights blend)
    {
        AddScaled(offers, OwnValue, 1);
        for (int color = 0; color < colorCount; color++)
            AddScaled(offers, OwnCounts[color], floatPrices[color]);
        SetRows.Charge(RowPrices, offers);
        for (int set = 0; set < Y.Length; set += Lanes)
        {
            (Vector512.Create(Y, set) + (Vector512.Create(YStep, set) * Vector512.Create(offers, set))).CopyTo(
                yMoved,
                set
            );
        }

        cardinality.Project(yMoved, YStep, yStepped);
        for (int set = 0; set < Y.Length; set += Lanes)
        {
            Vector512<float> stepped = Vector512.Create(yStepped, set);
            Vector512<float> last = Vector512.Create(Y, set);
            (stepped + stepped - last).CopyTo(yAhead, set);
            ((stepped * blend.Step) + (last * blend.Last) + (Vector512.Create(yAnchor, set) * blend.Anchor)).CopyTo(
                Y,
                set
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepPrices(HalpernWeights blend)
    {
        for (int index = 0; index < SetRows.Active.Length; index++)
        {
            int row = SetRows.Active[index];
            double stepped = Math.Max(0, RowPrices[row] + (RowStep[row] * SetRows.Excess(index, yAhead)));
            RowPrices[row] = blend.Of(stepped, RowPrices[row], rowAnchor[row]);
        }

        // Moreau's identity turns the step on the prices into a projection of the counts.
        for (int color = 0; color < colorCount; color++)
        {
            covered[color] =
                Sub.BaseCovered[color]
                + (double)Dot(OwnCounts[color], yAhead)
                - (ColorPrices[color] / ColorStep[color]);
            foreach (float[] lanes in coveredLanes)
                covered[color] += RowSweep.Total(Vector512.Create(lanes, color * Lanes));
            allowed[color] = covered[color];
        }

        model.Region.Project(allowed, ColorStep);
        for (int color = 0; color < colorCount; color++)
        {
            ColorPrices[color] = blend.Of(
                ColorStep[color] * (allowed[color] - covered[color]),
                ColorPrices[color],
                colorAnchor[color]
            );
        }
    }
}
