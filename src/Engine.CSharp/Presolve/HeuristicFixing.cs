namespace FairCoverage.Engine.Presolve;

/// <summary>
/// Guesses enough decisions to leave a small problem around a selection. What is proven there does not hold outside.
/// </summary>
internal static class HeuristicFixing
{
    /// <summary>Takes the open sets that are kept, and drops all the others but the candidates.</summary>
    public static Choices Among(Problem problem, HashSet<int> candidates, HashSet<int>? kept = null)
    {
        var choices = new Choices(problem);
        foreach (int set in choices.Open())
        {
            if (kept?.Contains(set) == true)
                choices.Take(set);
            else if (!candidates.Contains(set))
                choices.Drop(set);
        }

        return choices;
    }

    /// <summary>Keeps the best-ranked sets of the selection, and drops all but the best-ranked other sets.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="selection">Stays possible.</param>
    /// <param name="ranked">The sets that the rules leave open, most promising first.</param>
    /// <param name="memberships">About how many may be left.</param>
    public static Choices Around(Problem problem, int[] selection, int[] ranked, long memberships)
    {
        SparseRows rowsBySet = problem.Instance.RowsBySet;
        var choices = Choices.Implied(problem);
        var chosen = new HashSet<int>(selection);
        List<int> inside = [.. ranked.Where(chosen.Contains)];
        List<int> outside = [.. ranked.Where(set => !chosen.Contains(set)).Take(400 + (4 * selection.Length))];

        // For each row that is not covered yet, the number of candidates that hold it.
        var holders = new int[problem.Instance.RowCount];
        long left = 0;
        foreach (int set in inside.Concat(outside))
        {
            foreach (int row in rowsBySet[set])
                holders[row]++;
            left += rowsBySet[set].Length;
        }

        void Cover(int set)
        {
            foreach (int row in rowsBySet[set])
            {
                left = left - holders[row];
                holders[row] = 0;
            }
        }

        foreach (int set in choices.Taken)
            Cover(set);
        foreach (int set in inside.SkipLast(Math.Max(8, inside.Count / 3)).TakeWhile(_ => left > memberships))
        {
            choices.Take(set);
            Cover(set);
        }

        for (; left > memberships && outside.Count > inside.Count + 16; outside.RemoveAt(outside.Count - 1))
        {
            foreach (int row in rowsBySet[outside[^1]])
                left -= holders[row] > 0 ? 1 : 0;
        }

        foreach (int set in ranked.Except(inside).Except(outside))
            choices.Drop(set);
        return choices;
    }
}
