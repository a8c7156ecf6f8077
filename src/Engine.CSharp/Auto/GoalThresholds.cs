using System.Numerics;
using FairCoverage.Engine.Presolve;
using FairCoverage.Engine.Rounding;

namespace FairCoverage.Engine.Auto;

/// <summary>
/// Turns a goal into a rule: at most so many sets, at most this cost, or at least this share of every color. A
/// threshold is the goal's figure, negated where less is better, so that a higher one always asks for more.
/// </summary>
internal sealed class GoalThresholds
{
    private const int ShareDecimals = 9;

    private readonly Problem problem;
    private readonly Goal goal;

    /// <summary>Every figure is a multiple of this; 0 for a share.</summary>
    private readonly decimal step;

    public GoalThresholds(Problem problem)
    {
        this.problem = problem;
        goal = problem.Rules.Goal;
        Loosest = problem.ForCoverage();
        var choices = new Choices(problem);
        switch (goal)
        {
            case Goal.FewestSets:
                step = 1;
                Lowest = -problem.MaxSets;
                Highest = -Math.Min(problem.MaxSets, Math.Max(problem.MinSets, choices.Taken.Count));
                break;
            case Goal.LeastCost:
                step = CommonStep(problem.Costs!);
                Lowest = RoundUp(-Math.Min(problem.Costs!.Sum(), problem.Rules.Budget ?? decimal.MaxValue));
                Highest = Math.Max(Lowest, -choices.Spent);
                break;
            default:
                Highest = 1;
                break;
        }
    }

    /// <summary>The rules alone, with the most coverage as the goal.</summary>
    public Problem Loosest { get; }

    /// <summary>The threshold that adds nothing to the rules.</summary>
    public decimal Lowest { get; }

    /// <summary>No selection passes this.</summary>
    public decimal Highest { get; }

    /// <summary>Exact. Positive when the first selection meets the goal better.</summary>
    public static int Compare(Problem problem, Evaluation first, Evaluation second)
    {
        if (problem.Rules.Goal == Goal.LeastCost)
            return second.Cost!.Value.CompareTo(first.Cost!.Value);
        if (problem.Rules.Goal != Goal.WorstOff)
            return first.Score.CompareTo(second.Score);
        Fraction one = Evaluator.LeastShare(problem.Instance, first.Covered);
        Fraction other = Evaluator.LeastShare(problem.Instance, second.Covered);
        return (one.Numerator * other.Denominator).CompareTo(other.Numerator * one.Denominator);
    }

    /// <summary>The threshold that a selection reaches; rounded for a share.</summary>
    public decimal Of(Evaluation selection) =>
        goal == Goal.LeastCost ? -selection.Cost!.Value : (decimal)selection.Score;

    /// <summary>The most that a selection can reach if none reaches this threshold.</summary>
    public decimal Below(decimal threshold) => threshold - step;

    /// <summary>The least threshold at or above a number.</summary>
    public decimal RoundUp(decimal number) =>
        step > 0
            ? step * Math.Ceiling(number / step)
            : decimal.Round(number, ShareDecimals, MidpointRounding.ToPositiveInfinity);

    public Problem AtLeast(decimal threshold)
    {
        if (threshold <= Lowest)
            return Loosest;
        return goal switch
        {
            Goal.FewestSets => Loosest.With(Loosest.Rules with { AtMost = (int)-threshold }),
            Goal.LeastCost => Loosest.With(Loosest.Rules with { Budget = -threshold }),
            _ => Loosest.With(new ShareFloor(Fraction.Of(threshold), IsStrict: false, IsGoal: true)),
        };
    }

    public Problem AsGoodAs(Evaluation selection) =>
        goal == Goal.WorstOff ? WithShareOf(selection, isStrict: false) : AtLeast(Of(selection));

    /// <summary>Null when plainly no selection is.</summary>
    public Problem? BetterThan(Evaluation selection)
    {
        if (goal == Goal.WorstOff)
            return WithShareOf(selection, isStrict: true);
        return Of(selection) + step > Highest ? null : AtLeast(Of(selection) + step);
    }

    /// <summary>Where to look first: what greedy needs to cover as much as the rules ask.</summary>
    public decimal FirstGuess(Run run)
    {
        if (goal == Goal.WorstOff)
            return Lowest;
        var choices = Choices.Implied(problem);
        decimal[]? costs = goal == Goal.LeastCost ? problem.Costs : null;
        var greedy = new LazyGreedy(problem.Instance, choices.Open(), run, costs, problem.Depth);
        foreach (int set in choices.Taken)
            greedy.Take(set);
        int fewest = Math.Max(problem.MinSets, problem.Depth);
        double needed = Math.Min(problem.LeastObjective, problem.Instance.CoverableValue * (1 - 1e-9));
        while (greedy.Value < needed || greedy.Chosen.Count < fewest)
        {
            if (!greedy.TakeBest())
                break;
        }

        return Math.Clamp(-greedy.Chosen.Sum(set => costs?[set] ?? 1), Lowest, Highest);
    }

    /// <summary>A threshold that asks clearly less, for when nothing valid was found at this one.</summary>
    public decimal Eased(decimal threshold)
    {
        const decimal Growth = 1.3m;
        decimal typical = goal == Goal.LeastCost ? problem.Costs!.Average() : 1;
        return Math.Max(Lowest, RoundUp((threshold * Growth) - Math.Max(step, typical)));
    }

    private static decimal CommonStep(decimal[] costs)
    {
        int scale = costs.Max(cost => cost.Scale);
        BigInteger unit = BigInteger.Pow(10, scale);
        BigInteger common = costs
            .Select(cost => Fraction.Of(cost).TimesRoundedUp(unit))
            .Aggregate(BigInteger.GreatestCommonDivisor);
        return common.IsZero ? 1 : (decimal)common / (decimal)unit;
    }

    private Problem WithShareOf(Evaluation selection, bool isStrict) =>
        Loosest.With(
            new ShareFloor(Evaluator.LeastShare(problem.Instance, selection.Covered), isStrict, IsGoal: isStrict)
        );
}
