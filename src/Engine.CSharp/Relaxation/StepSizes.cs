using static FairCoverage.Engine.Relaxation.LpParameters;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// Diagonal step sizes after Pock and Chambolle. They converge for any positive scales of the constraints, and fastest
/// when each scale is near the size of that constraint's multiplier, so the scales follow the present prices.
/// </summary>
internal static class StepSizes
{
    /// <param name="lp">Receives the steps.</param>
    /// <param name="model">The model of <paramref name="lp"/>.</param>
    /// <param name="balance">Above 1 the multipliers move faster and the variables slower.</param>
    public static void Set(WorkingLp lp, LpModel model, double balance)
    {
        PackedRows rows = lp.Rows;
        RowSweep sweep = lp.Sweep;
        int colorCount = lp.OwnCounts.Length;
        double[] target = model.Problem.Fairness.Target;
        var colorScale = new double[target.Length];
        var colorMass = new double[target.Length];
        var setLoad = new double[rows.SetCount + 1];
        for (int color = 0; color < colorCount; color++)
        {
            colorScale[color] = ColorScale * (model.Region.TypicalPrice[color] + Math.Abs(lp.ColorPrices[color]));
            for (int set = 0; set < rows.SetCount; set++)
            {
                colorMass[color] += lp.OwnCounts[color][set];
                setLoad[set] += colorScale[color] * lp.OwnCounts[color][set];
            }
        }

        for (int row = 0; row < rows.Group.Length && rows.Group[row] is >= 0 and var group; row++)
        {
            double colorLoad = 0;
            double worth = rows.Value[row];
            double size = worth + 1e-6;
            RowAmounts amounts = lp.Sub.Amounts;
            for (int at = amounts.Colors.Start[group]; at < amounts.Colors.Start[group + 1] && colorCount > 0; at++)
            {
                int color = amounts.Colors.Items[at];
                double count = amounts.Counts[at];
                colorLoad += colorScale[color] * count;
                colorMass[color] += count;
                worth += lp.ColorPrices[color] * count;
                size += Math.Abs(lp.ColorPrices[color]) * count;
            }

            ReadOnlySpan<int> sets = lp.Sub.SetsByGroup[group];
            double rewardScale = Math.Max(worth, 0) + (LeastRowScale * size);
            if (lp.Sub.Need?[group] is > 1 and int need)
            {
                SetDeepRow(lp, row, need, rewardScale / need, colorLoad, balance, setLoad);
                continue;
            }

            double chargeScale = colorCount < 2 ? 0 : (Math.Max(-worth, 0) + (LeastRowScale * size)) / sets.Length;
            foreach (int set in sets)
                setLoad[set] += rewardScale + chargeScale;
            sweep.XStep[row] = (float)(1 / (balance * (rewardScale + (chargeScale * sets.Length) + colorLoad)));
            sweep.RewardStep[row] = (float)(balance * rewardScale / (1 + sets.Length));
            sweep.ChargeStep[row] = (float)(balance * chargeScale / 2);
        }

        double meanWorth = 1e-6;
        for (int set = 0; set < rows.SetCount; set++)
            meanWorth += (lp.OwnValue[set] + setLoad[set]) / rows.SetCount;
        SetRuleSteps(lp, meanWorth, balance, setLoad);

        for (int color = 0; color < colorCount; color++)
            lp.ColorStep[color] = balance * colorScale[color] / Math.Max(1, colorMass[color]);
        for (int set = 0; set < rows.SetCount; set++)
            lp.YStep[set] = (float)(1 / (balance * (setLoad[set] + (LeastSetLoad * meanWorth))));
    }

    /// <summary>
    /// Moves the balance toward the ratio of the distances that the multipliers and the variables travelled.
    /// </summary>
    public static double Rebalanced(double balance, WorkingLp lp, WarmStart before)
    {
        RowSweep sweep = lp.Sweep;
        double primal = 0;
        double dual = 0;
        static double Travel(double now, double then, double step) => step > 0 ? (now - then) * (now - then) / step : 0;
        for (int set = 0; set < before.Y.Length; set++)
            primal += Travel(lp.Y[set], before.Y[set], lp.YStep[set]);
        for (int color = 0; color < lp.OwnCounts.Length; color++)
            dual += Travel(lp.ColorPrices[color], before.ColorPrices[color], lp.ColorStep[color]);
        for (int row = 0; row < lp.RowPrices.Length; row++)
            dual += Travel(lp.RowPrices[row], before.RowPrices[row], lp.RowStep[row]);
        for (int row = 0; row < sweep.X.Length; row++)
        {
            primal += Travel(sweep.X[row], sweep.XAnchor[row], sweep.XStep[row]);
            dual += Travel(sweep.Reward[row], sweep.RewardAnchor[row], sweep.RewardStep[row]);
            double charges = 0;
            for (
                int entry = lp.Rows.FirstEntry(row);
                entry < lp.Rows.EntryStart[(row / PackedRows.Lanes) + 1];
                entry += PackedRows.Lanes
            )
            {
                charges +=
                    (sweep.Charge[entry] - sweep.ChargeAnchor[entry])
                    * (double)(sweep.Charge[entry] - sweep.ChargeAnchor[entry]);
            }
            if (charges > 0)
                dual += charges / sweep.ChargeStep[row];
        }

        if (!(primal > 0 && dual > 0 && double.IsFinite(primal + dual)))
            return balance;
        double change = Math.Clamp(Math.Pow(dual / primal, BalanceResponse), 1 / MostBalanceChange, MostBalanceChange);
        return Math.Clamp(balance * change, LeastBalance, MostBalance);
    }

    private static void SetDeepRow(
        WorkingLp lp,
        int row,
        int need,
        double rewardScale,
        double colorLoad,
        double balance,
        double[] setLoad
    )
    {
        ReadOnlySpan<int> sets = lp.Sub.SetsByGroup[lp.Rows.Group[row]];
        double chargeScale = rewardScale / sets.Length;
        foreach (int set in sets)
            setLoad[set] += rewardScale + (chargeScale * (sets.Length - 1));
        lp.Sweep.XStep[row] = (float)(1 / (balance * ((rewardScale * ((2 * need) - 1)) + colorLoad)));
        lp.Sweep.RewardStep[row] = (float)(balance * rewardScale / (need + sets.Length));
        lp.Sweep.ChargeStep[row] = (float)(balance * chargeScale / (need + sets.Length - 2));
    }

    /// <summary>The rules on a set share one scale of its worth among them, however many there are.</summary>
    private static void SetRuleSteps(WorkingLp lp, double meanWorth, double balance, double[] setLoad)
    {
        WorkingRows rules = lp.SetRows;
        var rulesOfSet = new int[setLoad.Length];
        for (int index = 0; index < rules.Active.Length; index++)
        {
            foreach (int set in rules.Positions(index))
                rulesOfSet[set]++;
        }

        for (int index = 0; index < rules.Active.Length; index++)
        {
            ReadOnlySpan<int> sets = rules.Positions(index);
            ReadOnlySpan<float> coefficients = rules.Coefficients(index);
            double mass = sets.IsEmpty ? 1 : 1e-30;
            double shares = sets.IsEmpty ? 1 : 0;
            for (int at = 0; at < sets.Length; at++)
            {
                mass += Math.Abs(coefficients[at]);
                shares += 1.0 / rulesOfSet[sets[at]];
            }

            int row = rules.Active[index];
            double scale = (SetRowScale * meanWorth * shares / mass) + lp.RowPrices[row];
            lp.RowStep[row] = balance * scale / mass;
            for (int at = 0; at < sets.Length; at++)
                setLoad[sets[at]] += scale * Math.Abs(coefficients[at]);
        }
    }
}
