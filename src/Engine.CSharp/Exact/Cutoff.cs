using System.Numerics;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// Uses the steps in which the objective moves: a bound short of the next step above the best selection proves it
/// optimal.
/// </summary>
internal sealed class Cutoff
{
    /// <summary>With fractional weights, objectives this close count as equal.</summary>
    private const double Tolerance = 1e-9;

    private readonly double step;

    public Cutoff(Problem problem)
    {
        step = problem.Instance.HasWholeValues ? 1 : 0;

        // At ratio 1 the covered counts are a whole multiple of the proportions.
        if (problem is { Instance.IsUnweighted: true, IgnoresColors: false, Rules.MaxRatio: 1 })
            step = (double)problem.Fairness.Parts.Aggregate(BigInteger.Add);
    }

    /// <summary>The least objective that improves on a selection.</summary>
    public double ToBeat(Evaluation best) => best.IsValid ? ToBeat(best.Objective) : 0;

    public double ToBeat(double objective) =>
        objective + (step > 0 ? step : Math.Max(Tolerance * objective, double.Epsilon));

    /// <summary>The greatest possible objective at or below a bound; negative infinity if there is none.</summary>
    public double Tighten(double bound)
    {
        if (bound < 0)
            return double.NegativeInfinity;
        return step > 0 ? step * Math.Floor(bound / step) : bound;
    }
}
