using System.Numerics;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// Decides when a bound proves a selection optimal. Where the objective moves in steps, that is when the bound falls
/// short of the next step. Elsewhere it must come within the rounding of a sum.
/// </summary>
internal sealed class Cutoff
{
    /// <summary>Two sums are compared, and a bound has slack of its own.</summary>
    private const int ErrorsInATie = 4;

    private readonly ObjectivePrecision precision;
    private readonly double coverable;
    private readonly double least;

    public Cutoff(Problem problem)
    {
        precision = problem.Instance.Precision;
        coverable = problem.Instance.CoverableValue;
        least = problem.LeastObjective;

        // At ratio 1 the covered counts are a whole multiple of the proportions.
        if (problem is { Instance.WeightIsUnits: true, IgnoresColors: false, Rules.MaxRatio: 1 })
        {
            precision = precision with
            {
                Step = (double)problem.Fairness.Parts[..problem.Instance.Colors.Own.Count].Aggregate(BigInteger.Add),
            };
        }
    }

    /// <summary>The least objective that improves on a selection.</summary>
    public double ToBeat(Evaluation best) => best.IsValid ? ToBeat(best.Objective) : least;

    public double ToBeat(double objective) =>
        precision.Step > 0
            ? (objective + precision.Step) * (1 - (2 * precision.Error))
            : objective + Math.Max(ErrorsInATie * precision.Error * objective, double.Epsilon);

    /// <summary>The least objective that could be the same as this one, but for rounding.</summary>
    public double ToTie(double objective) => objective * (1 - (ErrorsInATie * precision.Error));

    /// <summary>The greatest possible objective at or below a bound; negative infinity if there is none.</summary>
    public double Tighten(double bound) => bound < least ? double.NegativeInfinity : precision.RoundDown(bound);

    /// <summary>The most that a selection can be worth which was not found to improve on this objective.</summary>
    public double TiedWith(double objective) =>
        precision.Step > 0
            ? objective
            : Math.Max(objective, Math.Min(coverable, ToBeat(objective) * (1 + precision.Error)));
}
