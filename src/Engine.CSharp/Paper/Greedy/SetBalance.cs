using System.Numerics;
using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// The paper's Δ: the least number such that every set S holds within Δ of q·|S| elements of each color, rounding
/// outward, and at least one.
/// </summary>
internal static class SetBalance
{
    /// <summary>
    /// The ratio that every selection keeps because the sets are Δ-balanced, if they are, and the reason in words.
    /// </summary>
    public static (double? Ratio, string Reason) RatioBound(Problem problem, Evaluation selection)
    {
        Instance instance = problem.Instance;
        BigInteger[] parts = problem.Fairness.Parts;
        BigInteger whole = parts.Aggregate(BigInteger.Add);
        long delta = 0;
        for (int set = 0; set < instance.SetCount; set++)
        {
            if (problem.IsForbidden[set] || instance.Totals.Size[set] == 0)
                continue;
            for (int color = 0; color < parts.Length; color++)
            {
                long count = instance.Totals.CountsOf(set)[color];
                if (count == 0)
                {
                    string lack =
                        $"set \"{instance.SetNames[set]}\" has no element of \"{instance.Colors.Names[color]}\"";
                    return (null, $"No ratio is proven: {lack}, so the sets are not Δ-balanced for any Δ.");
                }

                (BigInteger floor, BigInteger rest) = BigInteger.DivRem(
                    parts[color] * instance.Totals.Size[set],
                    whole
                );
                delta = Math.Max(delta, Math.Max((long)floor - count, count - (long)floor - rest.Sign));
            }
        }

        if (selection.Ratio is null)
            return (null, "No ratio is proven: the chosen sets are empty.");

        // The ratio within any one set is at most this. Overlap then divides a color's count by at most f.
        double[] q = problem.Fairness.Target;
        double withinSet = parts.All(part => part.IsOne)
            ? 2.0 + (2.0 * delta)
            : 1 + ((delta + 1.0) * (1 + (q.Max() / q.Min())));
        return (
            parts.Length == 1 ? 1 : withinSet * instance.Frequency,
            Invariant($"The sets are Δ-balanced with Δ = {instance.Colors.Exact(delta)}, and f = {instance.Frequency}.")
        );
    }
}
