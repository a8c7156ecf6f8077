using FairCoverage.Engine.Auto;

namespace FairCoverage.Engine.Studies;

/// <summary>
/// The best selection at each ratio, from the fairest selection found to the one that no ratio holds back.
/// </summary>
internal sealed class Frontier(Problem problem, Run run, int points)
{
    /// <summary>A frontier with up to this many steps is listed whole, when each step is quick to prove.</summary>
    private const int MostSteps = 64;

    /// <summary>
    /// Counted work for all points at effort 1. Each starts from its neighbors, so it needs far less than a solve of
    /// its own.
    /// </summary>
    private const double Seconds = 2;

    /// <summary>Enough to prove a point of a tiny problem, however small the effort.</summary>
    private const long LeastWork = 5_000_000;

    /// <summary>
    /// Every selection met, scored for the problem as stated. Each ratio starts from the best of them that it allows.
    /// </summary>
    private readonly List<Evaluation> known = [];
    private readonly SortedDictionary<decimal, double> boundAt = [];
    private Evaluation? colorBlind;

    private decimal OwnRatio => problem.Fairness.Adjustable.Min(band => band.Limit);

    public List<Solution> Trace()
    {
        if (problem.Instance.Balls is null && problem.Rules.Goal == Goal.MostCovered)
        {
            (int[] blind, boundAt[decimal.MaxValue]) = AutoSolver.ColorBlind(
                problem,
                run.Inner(run.Options with { TimeLimit = run.TimeLeft / 2 })
            );
            known.Add(colorBlind = Evaluator.Evaluate(problem, blind));
        }

        (Evaluation loosest, bool isProven) = SolveAt(Fairness.LoosestLimit, 1.0 / points);
        if (!loosest.IsValid && !isProven)
            (loosest, isProven) = SolveAt(Fairness.LoosestLimit, 0.5, solvesLeft: 2);
        if (!loosest.IsValid)
            return [Point(Math.Min(OwnRatio, Fairness.LoosestLimit))];
        List<decimal> ratios = [.. ((isProven ? EveryStep(loosest) : null) ?? SpreadOut(loosest)).Distinct().Order()];

        // Time that the easy ratios did not need goes to the others.
        List<decimal> unproven = run.TimeLeft is null ? [] : [.. ratios.Where(ratio => !IsProvenAt(ratio))];
        for (int done = 0; done < unproven.Count && !run.MustStop; done++)
            SolveAt(unproven[done], 1.0 / points, unproven.Count - done);

        // The solves at tighter ratios pass through less fair selections, and may have met a better one.
        Evaluation best = BestFirst(Fairness.LoosestLimit).First();
        if (best.Score > BestFirst(ratios[^1]).First().Score)
            ratios.Add(ShortestLimit(best, Fairness.LoosestLimit));
        return [.. ratios.Select(Point)];
    }

    /// <summary>
    /// Walks down from the loosest optimum, each time forbidding the last ratio. Null unless every step is proven.
    /// </summary>
    private List<decimal>? EveryStep(Evaluation last)
    {
        var steps = new List<(Evaluation Selection, decimal ProvenUpTo)> { (last, Fairness.LoosestLimit) };
        bool isSmall = (long)problem.Instance.MembershipCount * problem.MaxSets <= 100_000;
        for (int tries = 0; isSmall && tries < MostSteps && !run.MustStop; tries++)
        {
            decimal below = problem.Fairness.LimitBelow(last.Covered)!.Value;
            (last, bool isProven) = below < 1 ? (last, true) : SolveAt(below, 1.0 / MostSteps);
            if (!isProven)
                break;
            if (below < 1 || !last.IsValid)
                return [.. steps.Select(step => ShortestLimit(step.Selection, step.ProvenUpTo))];

            // A fairer selection that covers as much replaces the step before it.
            if (last.Score >= steps[^1].Selection.Score)
                steps[^1] = (last, below);
            else
                steps.Add((last, below));
        }

        return null;
    }

    private decimal ShortestLimit(Evaluation selection, decimal atMost) =>
        Enumerable
            .Range(4, 12)
            .Select(decimals => problem.Fairness.LimitAbove(selection.Covered, decimals)!.Value)
            .FirstOrDefault(limit => limit <= atMost, atMost);

    /// <summary>Ratios between the two ends, closer together at the fair end, where coverage changes fastest.</summary>
    private List<decimal> SpreadOut(Evaluation loosest)
    {
        if (problem.Fairness.Adjustable.All(band => band.Group.Count == 1))
            return [1];
        SolveAt(1, 1.0 / points);
        decimal high = ShortestLimit(loosest, Fairness.LoosestLimit);
        decimal low = known
            .Where(KeepsOtherRules)
            .Min(selection => problem.Fairness.LimitAbove(selection.Covered, 4) ?? high);

        List<decimal> ratios = [low];
        for (int point = 1; point < points - 1; point++)
        {
            double ratio = (double)low * Math.Pow((double)(high / low), Math.Pow(point / (points - 1.0), 1.5));
            int decimals = Math.Clamp(1 + (int)Math.Ceiling(-Math.Log10((ratio - (double)low + 1e-9) / point)), 1, 4);
            ratios.Add(Math.Clamp(decimal.Round((decimal)ratio, decimals), low, high));
        }

        decimal own = OwnRatio;
        if (own > low && own < high && ratios.Count > 1)
            ratios[ratios.IndexOf(ratios.Skip(1).MinBy(ratio => Math.Abs(ratio - own)), 1)] = own;
        ratios = [.. ratios.Append(high).Distinct().Order()];
        for (int done = 0; done < ratios.Count - 1 && !run.MustStop; done++)
            SolveAt(ratios[done], 1.0 / points, ratios.Count - done);
        return ratios;
    }

    private static bool KeepsOtherRules(Evaluation selection) => selection.KeepsAllButRatios;

    /// <summary>
    /// Solves under one ratio with a share of the effort. The time left is divided among the solves still to come.
    /// </summary>
    private (Evaluation Best, bool IsProven) SolveAt(decimal ratio, double share, int? solvesLeft = null)
    {
        Problem limited = Under(ratio);
        Run part = run.Inner(
            run.Options with
            {
                Effort = run.Options.Effort * share,
                TimeLimit = run.TimeLeft / (solvesLeft ?? (points + 1)),
            }
        );
        if (
            problem.Instance.Balls is not null
            || LargeDataSolver.Suits(problem)
            || problem.Rules.Goal != Goal.MostCovered
        )
        {
            Outcome outcome = problem.Instance.Balls is null
                ? AutoSolver.Solve(limited, part, BestFirst(ratio).FirstOrDefault()?.Sets)
                : AnywhereSolver.Solve(limited, part);
            colorBlind ??= problem.Rules.Goal == Goal.MostCovered ? outcome.ColorBlind : null;
            known.Add(Evaluator.Again(problem, outcome.Selection));
            boundAt[ratio] = outcome.Bound;
            return (
                outcome.Selection,
                problem.Instance.Balls is null && SolutionBuilder.Proves(limited, outcome.Selection, outcome.Bound)
            );
        }

        var solver = new SearchAndProof(
            limited,
            part,
            BestFirst(ratio).Take(6).Select(selection => selection.Sets),
            BoundAt(ratio)
        );
        solver.Advance(Math.Max(LeastWork, AutoSolver.Allowance(problem, part, Seconds)), EffortPlan.Auto.ProofShare);
        known.AddRange(solver.Elite.Take(4).Select(selection => Evaluator.Again(problem, selection)));
        boundAt[ratio] = solver.Bound;
        run.Report(
            FormattableString.Invariant($"ratio {Math.Min(ratio, 999):0.####}"),
            solver.Best.IsValid ? solver.Best.Objective : null,
            solver.Bound >= 0 ? solver.Bound : null
        );
        return (solver.Best, solver.IsProven);
    }

    private Problem Under(decimal ratio)
    {
        Band[] adjustable = problem.Fairness.Adjustable;
        return problem.WithRatios(band => adjustable.Contains(band) ? ratio : band.Limit);
    }

    private bool IsProvenAt(decimal ratio) =>
        SolutionBuilder.Proves(Under(ratio), Evaluator.Again(Under(ratio), BestFirst(ratio).First()), BoundAt(ratio));

    /// <summary>A bound holds for every tighter ratio too.</summary>
    private double BoundAt(decimal ratio) =>
        boundAt
            .Where(bound => bound.Key >= ratio)
            .Select(bound => bound.Value)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    private IEnumerable<Evaluation> BestFirst(decimal ratio)
    {
        Fairness fairness = Under(ratio).Fairness;
        return known
            .OrderByDescending(KeepsOtherRules)
            .ThenByDescending(selection =>
                fairness.Holds(selection.Covered) ? selection.Score : double.NegativeInfinity
            )
            .ThenByDescending(selection => fairness.Holds(selection.Covered) ? selection.Objective : 0)
            .ThenBy(selection => fairness.Adjustable.Max(band => band.RoughRatio(selection.Covered)));
    }

    private Solution Point(decimal ratio)
    {
        Evaluation selection = Evaluator.Again(Under(ratio), BestFirst(ratio).First());
        Evaluation? blind = colorBlind is null
            ? null
            : known.Where(KeepsOtherRules).Prepend(colorBlind).MaxBy(other => other.Objective);
        return SolutionBuilder.Of(
            Under(ratio),
            run,
            new Outcome(selection, run.SpentBy) { Bound = BoundAt(ratio), ColorBlind = blind },
            ratio
        );
    }
}
