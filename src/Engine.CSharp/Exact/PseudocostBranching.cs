using FairCoverage.Engine.Relaxation;
using static FairCoverage.Engine.Exact.ProofParameters;

namespace FairCoverage.Engine.Exact;

/// <summary>
/// Chooses the set to branch on: the one expected to lower the bound most both ways, by what earlier branches did.
/// </summary>
internal sealed class PseudocostBranching(int setCount)
{
    private readonly (double Fall, double Strain)[,] bySet = new (double, double)[setCount, 2];
    private readonly (double Fall, double Strain)[] overall = [(1e-9, 1e-9), (1e-9, 1e-9)];

    public void Learn(Branch branch, double valueAfter)
    {
        int side = branch.IsTaken ? 1 : 0;
        double fall = Math.Max(0, branch.ValueBefore - valueAfter);
        bySet[branch.Set, side] = (bySet[branch.Set, side].Fall + fall, bySet[branch.Set, side].Strain + branch.Strain);
        overall[side] = (overall[side].Fall + fall, overall[side].Strain + branch.Strain);
    }

    /// <summary>
    /// The two sides of the best branch among the working sets that are still open; null if there are none.
    /// </summary>
    public (Branch Drop, Branch Take)? Choose(WorkingLp lp, LpModel model, Func<int, bool> isOpen, double value)
    {
        double[] stake = Stakes(lp, model);
        (Branch, Branch)? best = null;
        double bestScore = -1;
        for (int position = 0; position < stake.Length; position++)
        {
            int set = lp.Sub.Sets[position];
            if (!isOpen(set))
                continue;
            double y = Math.Clamp(lp.Y[position], 1e-9, 1 - 1e-3);
            var drop = new Branch(set, false, stake[position] * y, value);
            var take = new Branch(set, true, stake[position] * (1 - y), value);
            double score = Expected(drop) * Expected(take);
            if (score > bestScore)
            {
                best = (drop, take);
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>
    /// For each working set, the worth that it shares with other fractional sets, where the LP is too hopeful.
    /// </summary>
    private static double[] Stakes(WorkingLp lp, LpModel model)
    {
        var stake = new double[lp.Sub.Sets.Length];
        for (int group = 0; group < lp.Sub.GroupCount; group++)
        {
            ReadOnlySpan<int> sets = lp.Sub.SetsByGroup[group];
            double worth = Math.Abs(
                lp.Sub.Amounts.Value[group] + (model.Unit * lp.Sub.Amounts.Priced(lp.ColorPrices, group))
            );
            double missed = 1;
            foreach (int set in sets)
                missed *= 1 - lp.Y[set];
            int row = lp.Rows.RowOfGroup[group];
            double excess = row < 0 ? 0 : Math.Abs(lp.Sweep.X[row] - (1 - missed));
            foreach (int set in sets)
                stake[set] += worth * (excess + LeastStake);
        }

        return stake;
    }

    private double Expected(Branch branch)
    {
        int side = branch.IsTaken ? 1 : 0;
        (double fall, double strain) = bySet[branch.Set, side];
        double prior = (PriorWeight * branch.Strain) + 1e-30;
        return (1e-30 + branch.Strain)
            * (fall + (prior * overall[side].Fall / overall[side].Strain) + (1e-6 * prior))
            / (strain + prior);
    }
}
