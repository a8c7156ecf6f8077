using FairCoverage.Engine.Relaxation;
using FairCoverage.Engine.Rounding;
using FairCoverage.Engine.Solvers;

namespace FairCoverage.Engine.Paper;

/// <summary>A guess whose LP is feasible.</summary>
/// <param name="Ranks">The guessed sets, as ascending positions in the order of size.</param>
/// <param name="LpValue">The optimum of its LP.</param>
internal sealed record IteratedGuess(int[] Ranks, double LpValue);

/// <summary>
/// The guesses of <see cref="Iterated"/>: first the one that the paper's LP suggests, then all, from the largest sets
/// down.
/// </summary>
internal sealed class IteratedGuesses
{
    private const double Seconds = 5;
    private const double GuideSeconds = 1.5;

    /// <summary>
    /// While refining, a set is pinned along with others only if it keeps this share of its worth beside them.
    /// </summary>
    private const double FreshShare = 0.8;

    /// <summary>Refining gives up on levels further apart than this.</summary>
    private const double MaxSlack = 0.5;

    /// <summary>Refining looks at this many of the largest sets, and at those that the paper's LP uses.</summary>
    private const int RefinedSets = 3000;

    private readonly Problem problem;
    private readonly Run run;
    private readonly double maxRatio;

    /// <summary>The free sets, largest first, and for each rank the greatest worth of a set from there on.</summary>
    private readonly int[] bySize;
    private readonly double[] bestValueFrom;

    /// <summary>How many sets are chosen beside the required ones, and how many of them are guessed.</summary>
    private readonly int room;
    private readonly int guessed;

    private readonly List<(Evaluation Selection, IteratedGuess Guess)> found = [];
    private readonly LpPoint guide;
    private readonly int[] suggested;
    private long workLeft;
    private double guessBound = double.NegativeInfinity;
    private double bestValid = double.NegativeInfinity;

    private IteratedGuesses(Problem problem, int guessed, double maxRatio, Run run)
    {
        SetTotals totals = problem.Instance.Totals;
        this.problem = problem;
        this.maxRatio = maxRatio;
        this.run = run;
        bySize = [.. PaperRules.FreeSets(problem).OrderByDescending(set => totals.Size[set])];
        bestValueFrom = new double[bySize.Length + 1];
        for (int rank = bySize.Length - 1; rank >= 0; rank--)
            bestValueFrom[rank] = Math.Max(bestValueFrom[rank + 1], totals.Value[bySize[rank]]);
        room = PaperRules.MostSets(problem) - problem.Required.Length;
        this.guessed = Math.Min(guessed, room);

        Run part = run.TimeLeft is { } left ? run.Inner(run.Options with { TimeLimit = left * 0.4 }) : run;
        guide = PaperLp.Solve(problem, part, run.Allowance(GuideSeconds), LargeLp.Build);
        suggested =
        [
            .. Enumerable.Range(0, bySize.Length).OrderByDescending(rank => guide.Y[bySize[rank]]).Take(room).Order(),
        ];
        workLeft = run.Allowance(Seconds);
    }

    /// <summary>True when every guess was solved or ruled out.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Every valid selection fits some guess, so once all are in, their greatest bound holds too.</summary>
    public double Bound =>
        Math.Min(guide.Bound, IsComplete ? Math.Max(guessBound, bestValid) : double.PositiveInfinity);

    private bool MustStop => workLeft <= 0 || run.MustStop;

    /// <summary>Selections with a ratio above <paramref name="maxRatio"/> are not kept.</summary>
    public static IteratedGuesses Search(Problem problem, int guessed, double maxRatio, Run run)
    {
        var guesses = new IteratedGuesses(problem, guessed, maxRatio, run);
        if (double.IsNegativeInfinity(guesses.guide.Bound))
            return guesses;
        guesses.Try([.. guesses.suggested.Take(guesses.guessed)]);
        guesses.Extend([], problem.Required.Sum(set => problem.Instance.Totals.Value[set]));
        return guesses;
    }

    /// <summary>
    /// The best of the selections that reach 1/f of the bound, as the rounding of the guess with the greatest LP does;
    /// or of those that come nearest. Without any, the sets that the paper's LP favors.
    /// </summary>
    public (Evaluation Selection, IteratedGuess? Guess) Best()
    {
        if (found.Count == 0)
        {
            return (
                Evaluator.Evaluate(problem, [.. problem.Required, .. suggested.Select(rank => bySize[rank])]),
                null
            );
        }
        double promised = PaperRules.Tightened(problem, Bound) * (1 - 1e-9) / Math.Max(1, problem.Instance.Frequency);
        double enough = Math.Min(promised, found.Max(each => each.Selection.Objective));
        return found
            .Where(each => each.Selection.Objective >= enough)
            .Aggregate((best, each) => each.Selection.IsBetterThan(best.Selection) ? each : best);
    }

    public LinearProgram ProgramOf(IteratedGuess? guess) =>
        new IteratedLp(problem, Pinned(guess?.Ranks ?? []), guess is null ? bySize : Open(guess.Ranks)).Build();

    private int[] Pinned(int[] ranks) => [.. problem.Required, .. ranks.Select(rank => bySize[rank])];

    /// <summary>A guess of fewer sets than usual says that the selection has no others.</summary>
    private int[] Open(int[] ranks) => ranks.Length < guessed || ranks.Length == room ? [] : bySize[(ranks[^1] + 1)..];

    /// <summary>
    /// Tries every guess that begins with <paramref name="ranks"/>, whose sets are worth <paramref name="value"/> at
    /// most.
    /// </summary>
    private void Extend(int[] ranks, double value)
    {
        int count = problem.Required.Length + ranks.Length;
        bool isGuess = ranks.Length == guessed || (count >= problem.MinSets && count > 0);
        if (isGuess && !ranks.SequenceEqual(suggested.Take(guessed)))
            Try(ranks);
        if (ranks.Length == guessed)
            return;

        for (
            int rank = ranks.Length == 0 ? 0 : ranks[^1] + 1;
            rank < bySize.Length && count + bySize.Length - rank >= problem.MinSets;
            rank++
        )
        {
            if (
                Math.Min(
                    PaperRules.Tightened(problem, guide.Bound),
                    value + ((room - ranks.Length) * bestValueFrom[rank])
                ) <= bestValid
            )
            {
                return;
            }
            if (MustStop || bestValid * (1 + run.Options.Gap) > guide.Bound)
            {
                IsComplete = false;
                return;
            }

            workLeft -= 100;
            Extend([.. ranks, rank], value + problem.Instance.Totals.Value[bySize[rank]]);
        }
    }

    private void Try(int[] ranks)
    {
        if (run.MustStop)
        {
            IsComplete = false;
            return;
        }

        int[] pinned = Pinned(ranks);
        int[] open = Open(ranks);
        SimplexResult solved = Solve(new IteratedLp(problem, pinned, open).Build());
        guessBound = Math.Max(guessBound, solved.Bound);
        IsComplete &= !double.IsPositiveInfinity(solved.Bound);
        if (solved.Values is null)
            return;

        var guess = new IteratedGuess(ranks, solved.Objective);
        Keep(solved.Values, guess);
        Refine(pinned, open, guess);
    }

    /// <summary>
    /// The paper's LP is blind to overlap and lets colors drift apart by a factor f. For better selections under the
    /// same guarantee, hold the colors close, pin the most valuable sets, take their elements out, and solve again.
    /// </summary>
    private void Refine(int[] pinned, int[] open, IteratedGuess guess)
    {
        // Half the tolerance is kept back for rounding.
        double slack = Math.Min(MaxSlack, (problem.Fairness.MaxRatio - 1) / 2);
        open = [.. open.Where((set, rank) => rank < RefinedSets || guide.Y[set] > 0)];
        while (open.Length > 0 && pinned.Length < problem.MaxSets && slack <= MaxSlack && !MustStop)
        {
            var lp = new IteratedLp(problem, pinned, open);
            if (Solve(lp.BuildBalanced(slack)).Values is not { } y)
            {
                slack = Math.Max(0.05, 3 * slack);
                continue;
            }

            Keep(y, guess);
            var cover = new LazyGreedy(problem.Instance, [], run);
            foreach (int set in pinned)
                cover.Take(set);
            int most = pinned.Length + Math.Max(1, (problem.MaxSets - pinned.Length) / 3);
            foreach (int set in open.Where(set => y[set] > 0).OrderByDescending(set => y[set] * lp.ValueOf(set)))
            {
                if (cover.Chosen.Count < most && cover.GainOf(set) >= FreshShare * lp.ValueOf(set))
                    cover.Take(set);
            }

            if (cover.Chosen.Count == pinned.Length)
                return;
            pinned = [.. cover.Chosen];
            open = [.. open.Except(pinned)];
        }
    }

    private SimplexResult Solve(LinearProgram program)
    {
        SimplexResult solved = Simplex.Solve(
            program,
            run,
            maxIterations: 100L * (program.Variables.Count + program.Rows.Length)
        );
        workLeft -= Simplex.Work(program, solved) + (10L * problem.Instance.MembershipCount);
        return solved;
    }

    /// <summary>Keeps each rounding unless another both covers as much and is as good by the rules.</summary>
    private void Keep(double[] point, IteratedGuess guess)
    {
        Instance instance = problem.Instance;
        foreach (int[] sets in IteratedRounding.Round(point[..instance.SetCount], instance.ColorCount, problem.MaxSets))
        {
            Evaluation selection = Evaluator.Evaluate(problem, sets);
            workLeft -= 5000 + (500L * sets.Length) + (10L * instance.RowCount);
            if (selection.Ratio <= maxRatio && !found.Exists(each => Dominates(each.Selection, selection)))
            {
                found.RemoveAll(each => Dominates(selection, each.Selection));
                found.Add((selection, guess));
                if (selection.IsValid)
                {
                    run.Report(
                        "guess",
                        bestValid = Math.Max(bestValid, selection.Objective),
                        double.IsFinite(guide.Bound) ? guide.Bound : null
                    );
                }
            }

            if (run.MustStop)
                return;
        }

        static bool Dominates(Evaluation first, Evaluation second) =>
            first.Objective >= second.Objective && !second.IsBetterThan(first);
    }
}
