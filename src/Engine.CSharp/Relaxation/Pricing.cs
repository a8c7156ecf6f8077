using System.Runtime.CompilerServices;
using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Relaxation.PackedRows;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// Turns the multipliers of a working LP into a <see cref="LagrangianBound"/> for all the open sets, in double
/// precision.
/// </summary>
/// <remarks>
/// Let w be a row's weight plus the prices of its colors, and X say whether a working set covers its group.
/// For a group of total worth W, any reward u ≥ 0 and charges s ≥ 0 give W·X ≤ (W − u + Σs)⁺ + Σ(u − s)·y.
/// A row with w > 0 may also be covered by an outside set, which adds at most θ·w·Σy + (1 − θ)·w·(1 − X) for any θ in
/// [0, 1]. The second term is free while (1 − θ)·Σw⁺ fits in the group's surplus (W − u + Σs)⁺, and that fixes θ. A row
/// with w &lt; 0 that no working set holds costs at least w·y for any mix of its outside sets.
/// <para>
/// A group that needs r > 1 sets gives W·X ≤ (W − paid)⁺ + Σ(u + Σs − s)·y. An outside set takes part in the same
/// inequalities, at u + Σs for its rows' share of the group, and pays in full for the worth that is left over.
/// </para>
/// </remarks>
internal static class Pricing
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LagrangianBound Price(WorkingLp lp, LpModel model, Choices choices)
    {
        Instance instance = model.Instance;
        Subproblem sub = lp.Sub;
        double[] colorPrices = [.. lp.ColorPrices.Select(price => price * model.Unit)];
        double constant = sub.BaseValue - model.Region.LeastCost(colorPrices);
        double magnitude = instance.TotalValue;
        for (int color = 0; color < colorPrices.Length; color++)
        {
            constant += colorPrices[color] * sub.BaseCovered[color];
            magnitude += Math.Abs(colorPrices[color]) * instance.Units[color];
        }

        var prices = new double[instance.SetCount];
        var surplus = new double[sub.GroupCount];
        double[] working = PriceWorkingSets(lp, model, colorPrices, surplus);
        foreach (int row in lp.SetRows.Active.Where(row => lp.RowPrices[row] > 0))
        {
            SetRow rule = model.SetRows[row];
            double price = lp.RowPrices[row] * model.Unit;
            constant += price * lp.SetRows.Room[row];
            magnitude += price * (Math.Abs(rule.Limit) + Math.Abs(lp.SetRows.Room[row]));
            foreach (int set in rule.Sets)
                prices[set] -= price * rule.Coefficient(set);
        }

        for (int position = 0; position < working.Length; position++)
            working[position] += prices[sub.Sets[position]];

        if (sub.Sets.Length < choices.OpenCount)
            PriceOutsideSets(lp, model, choices, colorPrices, surplus, prices);
        foreach (double part in surplus)
            constant += part;
        foreach (float charge in lp.Sweep.TotalCharge)
            magnitude += Math.Abs(charge) * model.Unit;
        for (int position = 0; position < working.Length; position++)
            prices[sub.Sets[position]] = working[position];
        return new LagrangianBound(
            constant,
            prices,
            choices,
            magnitude,
            instance.BoundSlack,
            colorPrices,
            model.Problem.Rules.Budget is null ? 0 : lp.RowPrices[0] * model.Unit
        );
    }

    public static long Work(WorkingLp lp, Instance instance, Choices choices) =>
        (3L * lp.Rows.EntrySet.Length)
        + (10L * lp.Sub.GroupCount)
        + (25L * choices.OpenCount)
        + (4L * lp.SetRows.TermCount)
        + (10L * lp.RowPrices.Length)
        + instance.SetCount
        + (lp.Sub.Sets.Length < choices.OpenCount ? (12L * instance.RowCount) + instance.MembershipCount : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] PriceWorkingSets(WorkingLp lp, LpModel model, double[] colorPrices, double[] surplus)
    {
        Subproblem sub = lp.Sub;
        RowSweep sweep = lp.Sweep;
        var prices = new double[sub.Sets.Length];
        for (int group = 0; group < sub.GroupCount; group++)
        {
            double worth = sub.Amounts.Value[group] + sub.Amounts.Priced(colorPrices, group);
            ReadOnlySpan<int> sets = sub.SetsByGroup[group];
            int row = lp.Rows.RowOfGroup[group];
            if (row < 0)
            {
                prices[sets[0]] += worth;
                continue;
            }

            if (sub.Need?[group] > 1)
            {
                (double deepReward, double deepCharged, double paid) = DeepMultipliers(lp, model, group);
                surplus[group] = Math.Max(0, worth - paid);
                for (int at = 0; at < sets.Length; at++)
                {
                    prices[sets[at]] +=
                        deepReward + deepCharged - (sweep.Charge[lp.Rows.FirstEntry(row) + (at * Lanes)] * model.Unit);
                }
                continue;
            }

            // Any reward beyond the worth and the charges would only loosen the bound.
            int first = lp.Rows.FirstEntry(row);
            double charged = 0;
            for (int at = 0; at < sets.Length; at++)
                charged += sweep.Charge[first + (at * Lanes)] * model.Unit;
            double reward = Math.Max(0, Math.Min(sweep.Reward[row] * model.Unit, worth + charged));
            double unused = Math.Max(0, -(worth + charged)) / sets.Length;
            surplus[group] = Math.Max(0, worth - reward + charged);
            for (int at = 0; at < sets.Length; at++)
                prices[sets[at]] += reward - unused - (sweep.Charge[first + (at * Lanes)] * model.Unit);
        }

        return prices;
    }

    /// <summary>
    /// For a group that needs several sets: its reward u, its charges Σs, and r·u + (r − 1)·Σs, the worth that they pay
    /// for.
    /// </summary>
    private static (double Reward, double Charged, double Paid) DeepMultipliers(WorkingLp lp, LpModel model, int group)
    {
        int row = lp.Rows.RowOfGroup[group];
        int need = lp.Sub.Need![group];
        double reward = lp.Sweep.Reward[row] * model.Unit;
        double charged = 0;
        for (int at = 0; at < lp.Sub.SetsByGroup[group].Length; at++)
            charged += lp.Sweep.Charge[lp.Rows.FirstEntry(row) + (at * Lanes)] * model.Unit;
        return (reward, charged, (need * reward) + ((need - 1) * charged));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PriceOutsideSets(
        WorkingLp lp,
        LpModel model,
        Choices choices,
        double[] colorPrices,
        double[] surplus,
        double[] prices
    )
    {
        Subproblem sub = lp.Sub;
        Instance instance = model.Instance;
        var gain = new double[sub.GroupCount];
        var worth = GC.AllocateUninitializedArray<double>(instance.RowCount);
        for (int row = 0; row < worth.Length; row++)
        {
            int group = sub.GroupOfRow[row];
            worth[row] =
                group == Subproblem.AlreadyCovered
                    ? 0
                    : instance.Amounts.Value[row] + instance.Amounts.Priced(colorPrices, row);
            if (group >= 0)
                gain[group] += Math.Max(0, worth[row]);
        }

        for (int group = 0; group < gain.Length; group++)
        {
            double unpaid = gain[group] - surplus[group];
            if (sub.Need?[group] > 1)
            {
                (double reward, double charged, double paid) = DeepMultipliers(lp, model, group);
                unpaid = reward + charged + Math.Max(0, unpaid - paid);
            }

            gain[group] = gain[group] > 0 && unpaid > 0 ? unpaid / gain[group] : 0;
        }

        for (int row = 0; row < worth.Length; row++)
        {
            int group = sub.GroupOfRow[row];
            double offer = group >= 0 ? gain[group] * worth[row] : worth[row] / Math.Max(1, sub.Lacking?[row] ?? 1);
            if (offer <= 0)
                continue;
            foreach (int set in instance.SetsByRow[row])
                prices[set] += offer;
        }

        if (sub.Lacking is not null)
            return;

        // A row of negative worth is charged mostly to the sets that would otherwise be priced highest.
        double highest = 1e-300;
        foreach (double price in prices)
            highest = Math.Max(highest, price);
        var pull = new double[prices.Length];
        for (int set = 0; set < pull.Length; set++)
        {
            double share = Math.Max(0, prices[set] / highest) + 1e-9;
            pull[set] = choices[set] == Choice.Open ? share * share * share * share : 0;
        }

        for (int row = 0; row < worth.Length; row++)
        {
            if (worth[row] >= 0 || sub.GroupOfRow[row] != Subproblem.Untouched)
                continue;
            double total = 1e-300;
            foreach (int set in instance.SetsByRow[row])
                total += pull[set];
            foreach (int set in instance.SetsByRow[row])
                prices[set] += worth[row] * (pull[set] / total);
        }
    }
}
