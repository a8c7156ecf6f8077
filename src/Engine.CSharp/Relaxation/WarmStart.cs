using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Relaxation.LpParameters;
using static FairCoverage.Engine.Relaxation.PackedRows;

namespace FairCoverage.Engine.Relaxation;

/// <summary>The small part of an LP's state, from which a related LP can start.</summary>
internal sealed record WarmStart(int[] Sets, float[] Y, double[] ColorPrices, double[] RowPrices, double Balance)
{
    /// <summary>
    /// For each row of the instance, its reward in 255ths of its worth. Without it, rewards are guessed from y, which
    /// costs iterations.
    /// </summary>
    public byte[]? RewardShares { get; init; }

    public static byte[] RewardSharesOf(WorkingLp lp, LpModel model)
    {
        var byGroup = new byte[lp.Sub.GroupCount];
        for (int group = 0; group < byGroup.Length; group++)
        {
            int row = lp.Rows.RowOfGroup[group];
            float share = row < 0 ? 1 : lp.Sweep.Reward[row] / Worth(lp, group, model);
            byGroup[group] = share is >= 0 and < 1 ? (byte)MathF.Round(byte.MaxValue * share) : byte.MaxValue;
        }

        return Array.ConvertAll(lp.Sub.GroupOfRow, group => group < 0 ? byte.MaxValue : byGroup[group]);
    }

    /// <summary>
    /// Starts a new working LP. Multipliers come from the <paramref name="earlier"/> LP where it has them, and are
    /// guessed from y elsewhere.
    /// </summary>
    public void Apply(WorkingLp lp, LpModel model, WorkingLp? earlier)
    {
        var known = new int[model.Instance.SetCount];
        for (int position = 0; position < Sets.Length; position++)
            known[Sets[position]] = position + 1;
        for (int position = 0; position < lp.Sub.Sets.Length; position++)
            lp.Y[position] = known[lp.Sub.Sets[position]] is > 0 and var at ? Y[at - 1] : 0;
        ColorPrices.CopyTo(lp.ColorPrices, 0);
        foreach (int row in lp.SetRows.Active)
            lp.RowPrices[row] = row < RowPrices.Length ? RowPrices[row] : 0;

        var chargeOfSet = new float[model.Instance.SetCount];
        for (int row = 0; row < lp.Rows.Group.Length && lp.Rows.Group[row] is >= 0 and var group; row++)
        {
            int old = earlier?.Sub.GroupOfRow[lp.Sub.FirstRow[group]] ?? Subproblem.Untouched;
            if (old >= 0 && earlier!.Rows.RowOfGroup[old] >= 0)
                Inherit(lp, group, earlier, old, model, chargeOfSet);
            else
                Guess(lp, group, model);
        }
    }

    /// <summary>
    /// The same state for a problem that has only the given sets, numbered by their position, and whose first rows on
    /// sets are the same.
    /// </summary>
    public WarmStart Renumbered(int[] kept, int rowsAlike)
    {
        Dictionary<int, int> position = kept.Index().ToDictionary(set => set.Item, set => set.Index);
        int[] known = [.. Enumerable.Range(0, Sets.Length).Where(at => position.ContainsKey(Sets[at]))];
        return this with
        {
            Sets = [.. known.Select(at => position[Sets[at]])],
            Y = [.. known.Select(at => Y[at])],
            RowPrices = RowPrices[..Math.Min(rowsAlike, RowPrices.Length)],
            RewardShares = null,
        };
    }

    private static float Worth(WorkingLp lp, int group, LpModel model) =>
        (float)((lp.Sub.Amounts.Value[group] / model.Unit) + lp.Sub.Amounts.Priced(lp.ColorPrices, group));

    private void Guess(WorkingLp lp, int group, LpModel model)
    {
        int row = lp.Rows.RowOfGroup[group];
        ReadOnlySpan<int> sets = lp.Sub.SetsByGroup[group];
        float sum = 0;
        float most = 0;
        float worth = Worth(lp, group, model);
        foreach (int set in sets)
        {
            sum = sum + lp.Y[set];
            most = Math.Max(most, lp.Y[set]);
        }
        if (lp.Sub.Need?[group] is > 1 and int need)
        {
            lp.Sweep.X[row] = worth >= 0 ? Math.Min(1, sum / need) : 0;
            lp.Sweep.Reward[row] = sum < need ? Math.Max(0, worth) / need : 0;
            return;
        }

        lp.Sweep.X[row] = worth >= 0 ? Math.Min(1, sum) : most;
        if (worth >= 0)
        {
            float? known = RewardShares?[lp.Sub.FirstRow[group]] / (float)byte.MaxValue;
            float share = known ?? Math.Clamp(GuessedRewardShare + (GuessedRewardSlope * (1 - sum)), 0, 1);
            lp.Sweep.Reward[row] = worth * share;
            return;
        }

        int leaders = 0;
        foreach (int set in sets)
            leaders += lp.Y[set] >= most - LeaderTolerance ? 1 : 0;
        for (int at = 0; at < sets.Length; at++)
        {
            lp.Sweep.Charge[lp.Rows.FirstEntry(row) + (at * Lanes)] =
                lp.Y[sets[at]] >= most - LeaderTolerance ? -worth / leaders : 0;
        }
    }

    private void Inherit(WorkingLp lp, int group, WorkingLp earlier, int old, LpModel model, float[] chargeOfSet)
    {
        int row = lp.Rows.RowOfGroup[group];
        int oldRow = earlier.Rows.RowOfGroup[old];
        float scale = Worth(lp, group, model) / Worth(earlier, old, model);
        if (!(scale is > 0 and < 50))
        {
            Guess(lp, group, model);
            return;
        }

        lp.Sweep.X[row] = earlier.Sweep.X[oldRow];
        lp.Sweep.Reward[row] = scale * earlier.Sweep.Reward[oldRow];
        if (earlier.Sweep.TotalCharge[oldRow] == 0)
            return;
        ReadOnlySpan<int> oldSets = earlier.Sub.SetsByGroup[old];
        ReadOnlySpan<int> sets = lp.Sub.SetsByGroup[group];
        for (int at = 0; at < oldSets.Length; at++)
        {
            chargeOfSet[earlier.Sub.Sets[oldSets[at]]] = earlier.Sweep.Charge[
                earlier.Rows.FirstEntry(oldRow) + (at * Lanes)
            ];
        }
        for (int at = 0; at < sets.Length; at++)
            lp.Sweep.Charge[lp.Rows.FirstEntry(row) + (at * Lanes)] = scale * chargeOfSet[lp.Sub.Sets[sets[at]]];
        foreach (int set in oldSets)
            chargeOfSet[earlier.Sub.Sets[set]] = 0;
    }
}
