using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>
/// The weight and the counts by line of each group of a subproblem, as whole numbers, so that running sums never drift.
/// Totals that do not fit are scaled down, and are then only nearly right.
/// </summary>
internal sealed class WholeAmounts
{
    private const double Largest = 1 << 30;

    public WholeAmounts(Subproblem sub, Problem problem, ColorLines lines)
    {
        RowAmounts exact = sub.Amounts;
        double totalValue = exact.Value.Sum();
        CountUnit = Math.Max(1, exact.Counts.Sum() / Largest);
        WeightUnit =
            totalValue == 0 || (problem.Instance.HasWholeValues && totalValue <= Largest) ? 1 : totalValue / Largest;
        Weight = Array.ConvertAll(exact.Value, value => (int)Math.Round(value / WeightUnit));
        Start = new int[sub.GroupCount + 1];
        Line = new int[lines.Count == 0 ? 0 : exact.Counts.Length];
        Count = new int[Line.Length];
        for (int group = 0, next = 0; group < sub.GroupCount; Start[++group] = next)
        {
            for (int at = exact.Colors.Start[group]; at < exact.Colors.Start[group + 1]; at++)
            {
                int line = lines.LineOfColor[exact.Colors.Items[at]];
                if (line < 0)
                    continue;
                Line[next] = line;
                Count[next++] = (int)Math.Round(exact.Counts[at] / CountUnit);
            }
        }
    }

    /// <summary>How many units of the count one step here stands for.</summary>
    public double CountUnit { get; }

    public double WeightUnit { get; }

    public int[] Weight { get; }

    /// <summary>For each group, its range in <see cref="Line"/> and <see cref="Count"/>.</summary>
    public int[] Start { get; }

    public int[] Line { get; }

    public int[] Count { get; }
}
