using FairCoverage.Engine.Geometry;

namespace FairCoverage.Engine.Paper;

/// <summary>Lists ways to choose among the balls of one cell. For one thread.</summary>
internal sealed class CellOptions(BallPool pool, int maxSize, Run run)
{
    private const int MaxGreedyRuns = 200;
    private const int WorkPerPoint = 8;

    private readonly int[] ballsOnPoint = new int[pool.Cloud.Count];
    private readonly Option empty = Option.Empty(pool.Cloud.ColorCount);

    public long Work { get; private set; }

    /// <summary>
    /// Fills the table with every subset if the work allows, and says so; otherwise by greedy at various prices.
    /// </summary>
    public bool Fill(OptionTable table, int[] balls, ColorPrices prices, long work, Rng rng)
    {
        table.Add(empty);
        if (SubsetCount(balls.Length) * (150 + (WorkPerPoint * balls.Average(ball => pool[ball].Length))) <= work)
            return Enumerate(table, empty, balls);

        long until = Work + work;
        for (int turn = 0; turn == 0 || (turn < MaxGreedyRuns && Work + table.Work < until && !run.MustStop); turn++)
        {
            foreach (Option option in Greedy(balls, turn == 0 ? prices.Prices : prices.Shaken(rng)))
                table.Add(option);
        }

        return false;
    }

    /// <summary>The selection after each step of lazy greedy, on weight plus the prices of the colors.</summary>
    public List<Option> Greedy(int[] balls, double[] prices)
    {
        var queue = new PriorityQueue<int, (double Loss, int Ball)>(
            balls.Select(ball => (ball, (-Gain(ball, prices), ball)))
        );
        var steps = new List<Option>();
        Option option = empty;
        for (
            int turn = 1;
            option.Size < maxSize && queue.TryDequeue(out int ball, out (double Loss, int) known);
            turn++
        )
        {
            if (turn % 256 == 0 && option.Size > 0 && run.MustStop)
                break;
            double gain = Gain(ball, prices);
            if (-gain > known.Loss)
                queue.Enqueue(ball, (-gain, ball));
            else if (gain != 0 || option.Size == 0)
                steps.Add(option = option.With(pool, ball, ballsOnPoint));
        }

        foreach (int ball in option.Balls())
            Lift(ball);
        return steps;
    }

    private double SubsetCount(int ballCount)
    {
        double ofSize = 1;
        double total = 1;
        for (int size = 1; size <= Math.Min(maxSize, ballCount); size++)
            total += ofSize *= (double)(ballCount - size + 1) / size;
        return total;
    }

    private bool Enumerate(OptionTable table, Option chosen, ReadOnlySpan<int> rest)
    {
        if (chosen.Size == maxSize)
            return true;
        bool isComplete = !run.MustStop;
        for (int at = 0; at < rest.Length && isComplete; at++)
        {
            Option larger = chosen.With(pool, rest[at], ballsOnPoint);
            table.Add(larger);
            isComplete = Enumerate(table, larger, rest[(at + 1)..]);
            Lift(rest[at]);
        }

        return isComplete;
    }

    private double Gain(int ball, double[] prices)
    {
        Work += 60 + (WorkPerPoint * pool[ball].Length);
        RowAmounts amounts = pool.Cloud.Amounts;
        double gain = 0;
        foreach (int point in pool[ball])
        {
            if (ballsOnPoint[point] == 0)
                gain += amounts.Value[point] + amounts.Priced(prices, point);
        }

        return gain;
    }

    private void Lift(int ball)
    {
        Work += WorkPerPoint * pool[ball].Length;
        foreach (int point in pool[ball])
            ballsOnPoint[point]--;
    }
}
