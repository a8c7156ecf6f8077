using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// The dynamic program of one shift: one option from each cell, at most k balls in all, ending in the best fair state.
/// </summary>
internal sealed class CellProgram(Problem problem, BallPool pool, ColorPrices prices, Run run)
{
    private const int MaxStates = 20_000;

    private readonly FitnessFunction goal = new(problem);
    private readonly long[] sum = new long[pool.Cloud.ColorCount];
    private readonly int maxSize = Math.Min(problem.MaxSets, pool.Count);
    private Fitness fitness = Fitness.Worst;
    private long spent;

    public Option Best { get; private set; } = Option.Empty(pool.Cloud.ColorCount);

    /// <summary>True when every cell had a table, made from every subset of its balls.</summary>
    public bool TablesAreComplete { get; private set; }

    public bool CutsNoBall { get; private set; }

    /// <summary>True when no vector was rounded or dropped.</summary>
    public bool IsExact { get; private set; } = true;

    private int WorkPerPair => 10 + (4 * sum.Length);

    public void Solve(ShiftedGrid grid, int shift, long work)
    {
        if (run.MustStop)
            return;
        int[][] cells = grid.Cells(shift);
        TablesAreComplete = true;
        CutsNoBall = cells.Sum(cell => cell.Length) == pool.Count;
        Rng rng = run.Random(-1 - shift);

        // Only k cells can be used, so when there are very many the work goes to those that come first.
        long workPerCell = work / Math.Clamp(cells.Length, 1, 20 + (4 * maxSize));
        int capacity = (int)Math.Clamp(Math.Sqrt(workPerCell / (double)WorkPerPair), 16, MaxStates / 2);
        var options = new CellOptions(pool, maxSize, run);
        Option[] states = [Best];
        foreach (int[] cell in cells)
        {
            if (run.MustStop || spent + options.Work > 2 * work)
            {
                TablesAreComplete = false;
                return;
            }

            var table = new OptionTable(prices, maxSize, capacity);
            TablesAreComplete &= options.Fill(table, cell, prices, workPerCell / 2, rng);
            var next = new OptionTable(prices, maxSize, 2 * capacity);
            Combine(states, table.ToArray(), next);
            states = next.ToArray();
            IsExact &= table.IsExact && next.IsExact;
            spent += table.Work + next.Work + maxSize;
        }
    }

    private void Combine(Option[] states, Option[] options, OptionTable next)
    {
        double[] worths = Array.ConvertAll(options, prices.Worth);
        foreach (Option state in states)
        {
            if (run.MustStop)
            {
                TablesAreComplete = false;
                return;
            }

            double worth = prices.Worth(state);
            for (
                int at = 0;
                at < options.Length && state.Size + options[at].Size <= maxSize;
                at++, spent += WorkPerPair
            )
            {
                Join(state, options[at], next.Admits(state.Size + options[at].Size, worth + worths[at]) ? next : null);
            }
        }
    }

    /// <summary>Every sum is judged on its true counts, even one that the next table has no room for.</summary>
    private void Join(Option state, Option option, OptionTable? next)
    {
        double value = state.Value + option.Value;
        if (next is null && fitness.IsValid && value <= fitness.Value)
            return;
        for (int color = 0; color < sum.Length; color++)
            sum[color] = state.Covered[color] + option.Covered[color];
        Fitness reached = goal.Judge(value, sum).Fitness;
        bool isRecord = state.Size + option.Size > 0 && reached.IsBetterThan(fitness);
        if (next is null && !isRecord)
            return;

        Option joined =
            option.Size == 0 ? state : new Option(state.Size + option.Size, value, [.. sum], state, option, -1);
        if (isRecord)
        {
            fitness = reached;
            Best = joined;
        }
        next?.Add(joined);
    }
}
