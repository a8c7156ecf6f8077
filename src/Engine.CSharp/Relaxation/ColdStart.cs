using FairCoverage.Engine.Presolve;
using static FairCoverage.Engine.Relaxation.LpParameters;

namespace FairCoverage.Engine.Relaxation;

/// <summary>
/// The first working sets when nothing is known: the largest overall, for their cost, and for each color.
/// </summary>
internal static class ColdStart
{
    public static WarmStart Of(LpModel model, Choices choices)
    {
        Instance instance = model.Instance;
        int[] open = choices.Open();
        int count = choices.MaxMore;
        if (model.Problem.Rules.Budget is { } budget)
        {
            count = (int)
                Math.Clamp(
                    (double)budget / (open.Average(set => model.SetRows[0].Coefficient(set)) + 1e-9),
                    choices.MinMore,
                    count
                );
        }
        int colors = model.Region.IsEverything ? 0 : instance.ColorCount;
        var sets = new SortedSet<int>(
            Largest(open, (FirstSetsPerPlace * count) + FirstSpareSets, set => instance.Totals.Value[set])
        );
        if (model.Problem.Rules.Budget is not null)
        {
            sets.UnionWith(
                Largest(open, FirstSetsPerPlace * count, set =>
                    instance.Totals.Value[set] / (model.SetRows[0].Coefficient(set) + 1e-9)
                )
            );
        }
        for (int color = 0; color < colors; color++)
            sets.UnionWith(Largest(open, (count / colors) + 2, set => instance.Totals.CountsOf(set)[color]));
        foreach (SetGroup group in model.Problem.Limits?.Groups ?? [])
        {
            int[] members = [.. group.Sets.Where(set => choices[set] == Choice.Open)];
            sets.UnionWith(
                Largest(members, FirstSetsPerPlace * Math.Min(group.Least, members.Length), set =>
                    instance.Totals.Value[set]
                )
            );
        }

        float share = Math.Min(1, (float)count / sets.Count);
        return new WarmStart(
            [.. sets],
            [.. sets.Select(_ => share)],
            new double[instance.ColorCount],
            new double[model.SetRows.Length],
            Balance: FirstBalance
        );
    }

    private static int[] Largest(int[] sets, int count, Func<int, double> size)
    {
        int[] order = [.. sets];
        Array.Sort(Array.ConvertAll(sets, set => -size(set)), order);
        return order[..Math.Min(count, order.Length)];
    }
}
