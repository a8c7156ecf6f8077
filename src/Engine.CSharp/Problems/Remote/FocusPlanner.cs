using System.Runtime.InteropServices;

namespace FairCoverage.Engine;

/// <summary>Judges from a sample how wide a focus may be, if its groups are to be few.</summary>
internal sealed class FocusPlanner(Instance sample, IRemoteRows rows)
{
    /// <summary>More groups let a search look wider, and cost the engine memory and the search time.</summary>
    private const long MostGroups = 100_000;

    /// <summary>Every 56 sets of a focus cost a further look at each row's list.</summary>
    private const int MostOutsiders = 400;

    /// <summary>The queries that a view may take, where fetch_rows is small.</summary>
    public long Pages { get; set; } = 1;

    /// <summary>The sets by what each adds to those before it.</summary>
    public int[] LargestFirst(IEnumerable<int> sets) =>
        [
            .. ContributionList
                .Of(sample, [.. sets.OrderByDescending(set => rows.SetSizes[set])])
                .Select(added => sample.IndexOfSet(added.Set)),
        ];

    public bool Fits(Focus focus) =>
        focus.Open.Length <= 2 * MostOutsiders
        && GroupsOf(focus) <= Math.Min(MostGroups, (double)Pages * rows.FetchRows);

    /// <summary>The widest focus that fits, which opens the end of a selection and the first of some others.</summary>
    /// <param name="selection">Those to lead first.</param>
    /// <param name="outsiders">Sets that might replace them, the most promising first.</param>
    public Focus Around(int[] selection, int[] outsiders)
    {
        Focus OfWidth(int width)
        {
            int leading = Math.Max(0, selection.Length - width);
            return new Focus(selection[..leading], [.. selection[leading..], .. outsiders.Take(width + (width / 2))]);
        }

        int fitting = 1;
        int tooWide = 1 + Math.Max(selection.Length, Math.Min(outsiders.Length, MostOutsiders * 2 / 3));
        while (tooWide - fitting > 1)
        {
            int width = (fitting + tooWide) / 2;
            if (Fits(OfWidth(width)))
                fitting = width;
            else
                tooWide = width;
        }

        return OfWidth(fitting);
    }

    /// <summary>
    /// Groups grow with the rows by a power, which is the share of them that the sample met only once. That share falls
    /// with more rows, so the estimate is rather too high.
    /// </summary>
    private double GroupsOf(Focus focus)
    {
        var isLed = new bool[sample.RowCount];
        var pattern = new ulong[sample.RowCount];
        foreach (int set in focus.Leading)
        {
            foreach (int row in sample.RowsBySet[set])
                isLed[row] = true;
        }

        foreach (int set in focus.Open)
        {
            ulong mark = Rng.Mix(1 + (ulong)set);
            foreach (int row in sample.RowsBySet[set])
                pattern[row] ^= mark;
        }

        Dictionary<ulong, int> rowsByPattern = [];
        double unledUnits = 0;
        for (int row = 0; row < pattern.Length; row++)
        {
            if (isLed[row])
                continue;
            CollectionsMarshal.GetValueRefOrAddDefault(rowsByPattern, pattern[row], out _)++;
            unledUnits += sample.Amounts.CountIn(sample.Colors.Own, row);
        }

        // One more of each stands for a pattern that a tiny sample has missed.
        double met = rowsByPattern.Count + 1;
        double metOnce = rowsByPattern.Values.Count(count => count == 1) + 1;
        double scale = Math.Max(1, unledUnits / sample.UnitCount * rows.Totals.Rows / (1 + rowsByPattern.Values.Sum()));
        return focus.Leading.Length + Math.Min(met * Math.Pow(scale, metOnce / met), Math.Pow(2, focus.Open.Length));
    }
}
