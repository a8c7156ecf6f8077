using FairCoverage.Engine.Exact;
using FairCoverage.Engine.Search;
using static FairCoverage.Engine.Auto.GoalParameters;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Pursues a goal other than the most coverage, by asking the solver for that whether a threshold can be reached. A
/// valid answer is a better selection, and a proof that there is none is a bound. Questions alternate between the two
/// ends of the gap.
/// </summary>
internal sealed class GoalSearch(Problem problem, Run caller, EffortPlan plan)
{
    private readonly GoalThresholds thresholds = new(problem);
    private readonly Run run = caller.Inner(
        caller.Options with
        {
            TimeLimit = caller.TimeLeft * (1 - TieBreakShare),
            Gap = 0,
        }
    );
    private readonly long allowance = AutoSolver.Allowance(problem, caller, plan.Seconds);

    /// <summary>The questions at each end of the gap, which go on where they stopped if they are asked again.</summary>
    private readonly SearchAndProof?[] open = new SearchAndProof?[2];
    private int[][] lastElite = [];
    private Evaluation? best;
    private decimal bound;
    private bool isProven;
    private long work;
    private double probeWork = FirstProbeWork;
    private int probes;
    private decimal searchStride = LongestStride;
    private decimal proofStride = LongestStride;
    private decimal? openThreshold;

    private enum Answer
    {
        Reached,
        Impossible,
        Open,
    }

    private bool IsShare => problem.Rules.Goal == Goal.WorstOff;

    private decimal Reached => thresholds.Of(best!);

    /// <summary>A bound on a share is rounded, so only a proof about the next better share settles that goal.</summary>
    private bool IsProven => isProven || (best is not null && !IsShare && bound <= Reached);

    private bool IsWithinGap =>
        best is not null
        && caller.Options.Gap > 0
        && (double)(bound - Reached) <= caller.Options.Gap * Math.Abs(best.GoalValue);

    private bool IsOver => IsProven || IsWithinGap || run.MustStop || work >= allowance * (1 - TieBreakShare);

    public Outcome Solve(int[]? start)
    {
        bound = thresholds.Highest;
        foreach (int[] sets in new[] { start, StartFromSample() }.OfType<int[]>())
            Offer(sets);
        FindValid();
        CloseGap();

        // What is left goes to the selection that covers most at this figure, or else to the nearest to valid.
        Problem last = best is null ? thresholds.Loosest : thresholds.AsGoodAs(best);
        Run rest = caller.Inner(
            caller.Options with
            {
                Effort = caller.Options.Effort * TieBreakShare,
                TimeLimit = caller.Options.TimeLimit * TieBreakShare,
                Gap = 0,
            }
        );
        Outcome closing = AutoSolver.Solve(last, rest, best?.Sets, plan);
        Evaluation nearest = Offer(closing.Selection.Sets);
        isProven |= best is null && closing.Bound < new Cutoff(last).ToBeat(closing.Selection);

        double proven = best?.Score ?? double.NegativeInfinity;
        return new Outcome(best ?? nearest, IsWithinGap ? StopReason.Gap : caller.SpentBy)
        {
            Bound = IsProven ? proven : Math.Max(proven, (double)bound),
            ColorBlind = closing.ColorBlind is { } blind ? Evaluator.Again(problem, blind) : null,
        };
    }

    private int[]? StartFromSample()
    {
        Problem sample = LargeDataSolver.Thinned(problem, run);
        if (sample == problem)
            return null;
        Run part = run.Inner(run.Options with { Effort = run.Options.Effort / 3, TimeLimit = run.TimeLeft / 3 });
        return AutoSolver.Solve(sample, part, null, plan).Selection.Sets;
    }

    private void FindValid()
    {
        decimal threshold = thresholds.FirstGuess(run);
        while (best is null && !IsOver)
        {
            if (Ask(thresholds.AtLeast(threshold), isForBound: false) == Answer.Impossible)
            {
                isProven = threshold <= thresholds.Lowest;
                bound = Math.Min(bound, thresholds.Below(threshold));
            }

            threshold = thresholds.Eased(threshold);
        }
    }

    private void CloseGap()
    {
        while (best is not null && !IsOver)
        {
            if (Improve() == Answer.Open && !IsOver)
                LowerBound();
        }
    }

    private Answer Improve()
    {
        // The search for a share climbs by itself below any threshold, so one that is still open serves as well as a
        // new one.
        bool goesOn = IsShare && openThreshold > Reached && openThreshold < bound;
        decimal wish = goesOn ? openThreshold!.Value : Reached + (searchStride * (bound - Reached));
        Answer answer = searchStride < ShortestSearchStride ? AskForBetter() : AskFor(wish, isForBound: false);
        openThreshold = answer == Answer.Open ? wish : null;
        if (answer == Answer.Reached)
            searchStride = Math.Min(LongestStride, 2 * searchStride);
        else if (answer == Answer.Open && !IsShare)
            searchStride /= 4;
        return answer;
    }

    private void LowerBound()
    {
        Answer answer = AskFor(bound - (proofStride * (bound - Reached)), isForBound: true);
        proofStride = Math.Clamp(
            answer == Answer.Open ? proofStride / 2 : 1.5m * proofStride,
            ShortestProofStride,
            LongestStride
        );
    }

    private Answer AskFor(decimal wish, bool isForBound)
    {
        decimal threshold = Math.Min(bound, thresholds.RoundUp(wish));
        Problem question = thresholds.AtLeast(threshold);
        bool isNoStep = threshold <= Reached || (IsShare && threshold == bound);
        if (
            isNoStep
            || thresholds.BetterThan(best!) is not { } better
            || AreAlike(question, better)
            || Evaluator.Again(question, best!).IsValid
        )
        {
            return AskForBetter();
        }
        Answer answer = Ask(question, isForBound);
        if (answer == Answer.Impossible)
            bound = Math.Min(bound, thresholds.Below(threshold));
        return answer;
    }

    private Answer AskForBetter()
    {
        Answer answer = thresholds.BetterThan(best!) is { } better ? Ask(better, isForBound: false) : Answer.Impossible;
        isProven |= answer == Answer.Impossible;
        return answer;
    }

    private static bool AreAlike(Problem one, Problem other) =>
        one.MaxSets == other.MaxSets
        && one.Rules.Budget == other.Rules.Budget
        && one.Floors.SequenceEqual(other.Floors);

    private Answer Ask(Problem question, bool isForBound)
    {
        caller.Report(Phase(), null, null);
        int[] start = GreedyFill.Of(question, run, best?.Sets);
        (Evaluation found, bool isImpossible) = LargeDataSolver.Suits(question)
            ? AskLargeData(question, start)
            : AskSolver(question, start, isForBound);
        if (found.IsValid)
            return Answer.Reached;
        if (isImpossible)
            return Answer.Impossible;
        probeWork *= ProbeGrowth;
        return Answer.Open;
    }

    private (Evaluation Found, bool IsImpossible) AskSolver(Problem question, int[] start, bool isForBound)
    {
        SearchAndProof? solver = Array.Find(open, earlier =>
            earlier is not null && AreAlike(earlier.Problem, question)
        );
        long before = solver?.Work ?? 0;
        if (solver is null)
        {
            Run own = run.Inner(run.Options with { Seed = unchecked(run.Options.Seed + probes++) });
            solver = new SearchAndProof(
                question,
                own,
                [start, .. lastElite.Select(sets => GreedyFill.Of(question, run, sets))]
            )
            {
                StopsWhenValid = true,
            };
            open[isForBound ? 1 : 0] = solver;
            work += (lastElite.Length + 1) * 10L * problem.Instance.MembershipCount;
        }

        double most =
            Math.Min(allowance, plan.Seconds * Run.WorkPerSecond * Math.Max(1, caller.Options.Effort))
            / MostProbesOfEffort;
        long share = (long)(Math.Min(probeWork, most) * (isForBound ? ProofWorkShare : 1));
        solver.Relax(Math.Max(share, (long)most / 2));
        solver.Advance(share, isForBound ? ProofShare : plan.ProofShare);
        work += 100_000 + solver.Work - before;
        foreach (Evaluation member in solver.Elite)
            Offer(member.Sets);
        if (!isForBound && !(solver.IsProven && !solver.Best.IsValid))
            lastElite = [.. solver.Elite.Take(4).Select(member => member.Sets)];
        return (solver.Best, solver.IsProven);
    }

    private (Evaluation Found, bool IsImpossible) AskLargeData(Problem question, int[] start)
    {
        Run part = run.Inner(
            run.Options with
            {
                Effort = run.Options.Effort / LargeProbes,
                TimeLimit = run.TimeLeft / 2,
            }
        );
        Outcome outcome = new LargeDataSolver(question, part, plan) { StopsWhenValid = true }.Solve(start);
        work += run.TimeLeft is null ? allowance / LargeProbes : 0;
        Offer(outcome.Selection.Sets);
        return (outcome.Selection, outcome.Bound < new Cutoff(question).ToBeat(outcome.Selection));
    }

    private Evaluation Offer(int[] sets)
    {
        Evaluation found = Evaluator.Evaluate(problem, sets);
        work += 5L * problem.Instance.RowCount;
        int order = best is null ? 1 : GoalThresholds.Compare(problem, found, best);
        if (found.IsValid && (order > 0 || (order == 0 && found.Objective > best!.Objective)))
            best = found;
        return found;
    }

    private string Phase()
    {
        string goal = Additions.NameOf(problem.Rules.Goal);
        return best is null
            ? goal
            : FormattableString.Invariant($"{goal}, best {best.GoalValue:#,0.####}, bound {Math.Abs(bound):#,0.####}");
    }
}
