namespace FairCoverage.Engine.Auto;

/// <summary>
/// Looks for the selection with the least ratio that keeps the other rules, when none keeps the ratio asked for.
/// </summary>
internal static class LeastRatioSearch
{
    private const int MostSteps = 40;

    /// <summary>
    /// Solves again and again under a ratio below the least so far: halfway down while that works, then just below.
    /// </summary>
    public static Evaluation Find(Problem problem, Run run, IReadOnlyList<Evaluation> known, long allowance)
    {
        Evaluation best = known[0];
        allowance = Math.Min(allowance, (long)(2 * Run.WorkPerSecond * Math.Max(1, run.Options.Effort)));
        Band[] limited = [.. problem.Fairness.Bands.Where(band => band.IsLimited)];
        decimal failed = limited.Select(band => band.Limit).DefaultIfEmpty(Rules.NoMaxRatio).Min();
        long spent = 0;
        for (
            int step = 0;
            step < MostSteps
                && spent < allowance
                && !best.IsValid
                && !problem.IgnoresColors
                && limited.Length > 0
                && !run.MustStop;
            step++
        )
        {
            decimal? limit = best.BreaksOnlyRatios
                ? problem.Fairness.LimitBelow(best.Covered, limited.Where(band => !band.Holds(best.Covered)))
                : null;
            if (limit <= failed)
                break;
            decimal ratio = limit ?? Fairness.LoosestLimit;
            if (limit is not null && step % 2 == 0)
                ratio = decimal.Round((failed + ratio) / 2, 15);
            Problem looser = problem.WithRatios(band => Math.Max(band.Limit, ratio));
            var solver = new SearchAndProof(
                looser,
                run,
                known.Take(4).Prepend(best).Select(selection => selection.Sets)
            )
            {
                StopsWhenValid = true,
            };
            solver.Advance(allowance / 6, EffortPlan.Auto.ProofShare);
            spent += solver.Work;

            Evaluation found = Evaluator.Evaluate(problem, solver.Best.Sets);
            if (found.IsBetterThan(best))
                best = found;
            if (!solver.Best.IsValid && (limit is null || ratio == limit))
                break;
            if (!solver.Best.IsValid && solver.IsProven)
                failed = ratio;
        }

        return best;
    }
}
