namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// What the present point of a working LP is worth, once x is moved inside the limits that y sets for it.
/// </summary>
/// <param name="Value">The objective, less what the remaining violations would cost at the present prices.</param>
/// <param name="Violation">The largest relative violation of a rule on colors or a set row.</param>
internal readonly record struct PrimalEstimate(double Value, double Violation)
{
    public static PrimalEstimate Of(WorkingLp lp, LpModel model)
    {
        RowAmounts amounts = lp.Sub.Amounts;
        double value = lp.Sub.BaseValue;
        double violation = 0;
        double[] covered = [.. lp.Sub.BaseCovered.Select(count => (double)count)];
        for (int group = 0; group < lp.Sub.GroupCount; group++)
        {
            float sum = 0;
            float most = 0;
            foreach (int set in lp.Sub.SetsByGroup[group])
            {
                sum = sum + lp.Y[set];
                most = float.MaxNative(most, lp.Y[set]);
            }
            int row = lp.Rows.RowOfGroup[group];
            double x = row < 0 ? sum : float.MaxNative(most, float.MinNative(lp.Sweep.X[row], sum));
            if (lp.Sub.Need?[group] is > 1 and int need)
                x = Math.Min(lp.Sweep.X[row], Math.Min(sum / need, (sum - most) / (need - 1)));
            value += x * amounts.Value[group];
            for (int at = amounts.Colors.Start[group]; at < amounts.Colors.Start[group + 1]; at++)
                covered[amounts.Colors.Items[at]] += x * amounts.Counts[at];
        }

        double[] allowed = [.. covered];
        model.Region.Project(allowed, lp.ColorStep);
        for (int color = 0; color < covered.Length; color++)
        {
            double off = covered[color] - allowed[color];
            value += Math.Min(0, lp.ColorPrices[color] * off) * model.Unit;
            violation = Math.Max(violation, Math.Abs(off) / Math.Max(1, allowed[color]));
        }

        for (int index = 0; index < lp.SetRows.Active.Length; index++)
        {
            int row = lp.SetRows.Active[index];
            double over = Math.Max(0, lp.SetRows.Excess(index, lp.Y));
            value -= lp.RowPrices[row] * over * model.Unit;
            violation = Math.Max(violation, over / Math.Max(1e-9, Math.Abs(model.SetRows[row].Limit)));
        }

        return new PrimalEstimate(value, violation);
    }
}
