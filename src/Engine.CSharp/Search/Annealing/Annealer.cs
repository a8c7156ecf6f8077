using static FairCoverage.Engine.Search.AnnealerParameters;

namespace FairCoverage.Engine.Search;

/// <summary>A way to change an annealer's selection.</summary>
internal interface IAnnealingMoves
{
    /// <summary>The share of moves that should change the weight at the start of cooling, and at its end.</summary>
    (double Hot, double Cold) Rates { get; }

    /// <summary>Tries some moves, and returns the share of them that changed the weight.</summary>
    double Epoch(float temperature);
}

/// <summary>
/// Simulated annealing, whose moves cost only the rows that they touch. It steers the temperature by how often moves
/// are taken, so it needs no scale of its own. Penalties grow until the rules are kept: it gives up coverage to be
/// valid.
/// </summary>
internal sealed class Annealer
{
    private readonly AnnealingState state;
    private readonly IAnnealingMoves moves;
    private readonly int lineCount;
    private readonly Rng rng;

    public Annealer(AnnealingSpace space, Neighborhood around, Rng rng)
    {
        this.rng = rng;
        lineCount = space.Lines.Count;
        state = new AnnealingState(space, around);
        moves = space.Near is null
            ? new TableMoves(space, state, rng)
            : new NearMoves(space, state, around.Candidates, rng);
    }

    public long Work => state.Work + state.LimitWork;

    public int[] Best => state.Best;

    /// <summary>Cools over this much work, or faster if the time would run out first.</summary>
    public void Run(long allowance, Run run)
    {
        if (state.SetInSlot.Length == 0 || state.None == 0)
            return;
        double hot = moves.Rates.Hot * (LeastHeat + ((1 - LeastHeat) * rng.NextDouble()));
        double temperature = Calibrate(hot, run);
        state.ForgetBest();

        long start = Work;
        TimeSpan began = run.Elapsed;
        TimeSpan? time = run.TimeLeft * 0.95;
        double byClock = 0;
        for (
            double progress = 0, epoch = 0;
            progress < 1;
            progress = Math.Max(byClock, (double)(Work - start) / allowance)
        )
        {
            if (++epoch % 16 == 0)
                byClock = run.MustStop ? 1 : (run.Elapsed - began) / time ?? 0;
            state.Adapt(
                HotPassRate * Math.Pow(Math.Min(1, ColdPasses / Math.Max(1, lineCount) / HotPassRate), progress)
            );
            double wanted = hot * Math.Pow(moves.Rates.Cold / hot, progress);
            double change = TemperatureResponse * (1 - (moves.Epoch((float)temperature) / wanted));
            temperature = Bounded(temperature * Math.Exp(Math.Max(change, -4 * TemperatureResponse)));
            state.Work += 100;
        }

        // A last descent, of about a fiftieth of the work.
        for (long end = Work + (allowance / 50); Work < end && !run.MustStop; temperature *= 0.9)
        {
            state.Adapt(HotPassRate / (1 + lineCount));
            moves.Epoch((float)Bounded(temperature));
        }
    }

    private double Calibrate(double rate, Run run)
    {
        double temperature = 0.003 * state.SetWorth;
        for (int epoch = 0; epoch < CalibrationEpochs && !run.MustStop; epoch++)
        {
            state.Adapt(HotPassRate);
            temperature *= moves.Epoch((float)temperature) < rate ? 1.25 : 0.8;
        }

        return temperature;
    }

    private double Bounded(double temperature) => Math.Clamp(temperature, 1e-9 * state.SetWorth, 1e6 * state.SetWorth);
}
