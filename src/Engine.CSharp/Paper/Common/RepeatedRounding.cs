using FairCoverage.Engine.Rounding;

namespace FairCoverage.Engine.Paper;

/// <summary>Rounds one point many times, and keeps the best valid round or, if none is valid, the fairest.</summary>
internal static class RepeatedRounding
{
    private const double Seconds = 1.5;
    private const int Batch = 64;

    /// <summary>
    /// At least one round is made. A round's number picks its random stream, so threads change nothing.
    /// </summary>
    public static Evaluation Best(Problem problem, double[] y, double bound, Run run)
    {
        long rounds = run.Options.Rounds ?? DefaultRounds(problem.Instance, y, run);
        Evaluation best = Round(0);
        var batch = new Evaluation?[Batch];
        for (
            long first = 1;
            first < rounds && !run.MustStop && !(best.IsValid && bound <= best.Objective * (1 + run.Options.Gap));
            first += Batch
        )
        {
            run.ForEach((int)Math.Min(Batch, rounds - first), index =>
                batch[index] = run.MustStop ? null : Round(first + index)
            );
            Evaluation before = best;
            foreach (Evaluation? round in batch)
                best = round?.IsBetterThan(best) == true ? round : best;
            if (best != before && best.IsValid)
                run.Report("round", best.Objective, double.IsFinite(bound) ? bound : null);
        }

        return best;

        Evaluation Round(long number) => Evaluator.Evaluate(problem, DependentRounding.Round(y, run.Random(number)));
    }

    private static long DefaultRounds(Instance instance, double[] y, Run run)
    {
        double memberships = y.Select((share, set) => share * instance.RowsBySet[set].Length).Sum();
        double workPerRound =
            5000 + (500 * y.Sum()) + (10.0 * instance.SetCount) + (8.0 * instance.RowCount) + (2 * memberships);

        // A point with few fractional sets has few roundings, and more rounds would only repeat them.
        long enough = 16L << Math.Min(40, y.Count(share => share is > 1e-6 and < 1 - 1e-6));
        return Math.Clamp((long)(run.Allowance(Seconds) / workPerRound), 1, enough);
    }
}
