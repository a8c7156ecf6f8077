using FairCoverage.Engine.Presolve;

namespace FairCoverage.Engine.Search;

/// <summary>
/// A start for problems in which every set has one color. The colors then meet only in the number of sets and in the
/// band, so once those are shared out, each color looks for its own sets.
/// </summary>
internal sealed class SeparateColors
{
    /// <summary>Swaps that one color may try to land in the band. More land nearer its top.</summary>
    private const int TriesPerColor = 3000;

    /// <summary>
    /// The factor on the band's place after a color failed to land. Nearer 1 gives up less coverage, in more rounds.
    /// </summary>
    private const double Retreat = 0.99;

    private const int MostRounds = 60;

    /// <summary>
    /// Failures of one color before it gains or loses a set. Fewer reacts sooner, and upsets other colors.
    /// </summary>
    private const int FailuresPerTransfer = 3;

    private readonly Problem problem;
    private readonly Band band;
    private readonly Rng rng;
    private readonly SelectionState state;
    private readonly List<int>[] chosen;
    private readonly List<int>[] spare;

    private SeparateColors(Problem problem, List<int>[] setsByColor, Rng rng)
    {
        this.problem = problem;
        this.rng = rng;
        band = problem.Fairness.Bands[0];
        state = new SelectionState(problem, problem.Required);
        chosen = [.. setsByColor.Select(_ => new List<int>())];
        spare = setsByColor;
    }

    /// <summary>Null if some set has two colors, or the work does not suffice to share out the sets.</summary>
    public static (int[] Sets, long Work)? Find(Problem problem, long allowance, Run run)
    {
        Band band = problem.Fairness.Bands[0];
        if (problem.IgnoresColors || !band.IsLimited || band.Group.Count < 2 || problem.Depth > 1)
            return null;
        List<int>[] setsByColor = [.. band.Group.Colors.Select(_ => new List<int>())];
        foreach (int set in Choices.Implied(problem).Open())
        {
            ReadOnlySpan<long> counts = problem.Instance.Totals.CountsOf(set)[..band.End];
            if (counts.Length - counts.Count(0L) > 1)
                return null;
            setsByColor[Math.Max(0, counts.IndexOfAnyExcept(0L))].Add(set);
        }

        var search = new SeparateColors(problem, setsByColor, run.Random(long.MaxValue));
        bool MustStop() => search.state.Work > allowance || run.MustStop;
        if (!search.ShareOut(MustStop))
            return null;
        search.LandAll(MustStop);
        return ([.. problem.Required, .. search.chosen.SelectMany(sets => sets)], search.state.Work);
    }

    private double Level(int color) => state.Covered[color] / problem.Fairness.Target[color];

    /// <summary>Gives each next set to the color with the least level, which takes the one that adds most.</summary>
    private bool ShareOut(Func<bool> mustStop)
    {
        var queues = spare
            .Select(sets => new PriorityQueue<int, (long Loss, int)>(sets.Select(set => (set, (long.MinValue, set)))))
            .ToArray();
        while (state.Count < problem.MaxSets && !mustStop())
        {
            int color = band.Group.Colors.OrderBy(Level).FirstOrDefault(color => queues[color].Count > 0, -1);
            if (color < 0)
                break;
            queues[color].TryDequeue(out int set, out (long Loss, int) known);
            long before = state.Covered[color];
            state.Add(set);
            long loss = before - state.Covered[color];
            if (loss <= known.Loss)
            {
                chosen[color].Add(set);
                continue;
            }

            state.Remove(set);
            queues[color].Enqueue(set, (loss, set));
        }

        foreach (int color in band.Group.Colors)
            spare[color] = [.. spare[color].Except(chosen[color])];
        return !mustStop();
    }

    /// <summary>
    /// Lowers the band until every color lands in it. One that fails again and again gets another number of sets.
    /// </summary>
    private void LandAll(Func<bool> mustStop)
    {
        List<int> order = [.. band.Group.Colors];
        var failures = new int[band.End];
        double start = order.Min(Level);
        for (int round = 0; round < MostRounds; round++, start *= Retreat)
        {
            int failed = order.FirstOrDefault(color => !mustStop() && !Land(color, start, climbs: false), -1);
            if (failed < 0)
            {
                foreach (int color in order.TakeWhile(_ => !mustStop()))
                    Land(color, start, climbs: true);
                return;
            }

            // It is the likeliest to fail next, which saves landing the others in vain.
            order.Remove(failed);
            order.Insert(0, failed);
            if (++failures[failed] % FailuresPerTransfer != 0)
                continue;
            IEnumerable<int> others = order.Skip(1).OrderBy(color => chosen[color].Count);
            if (Level(failed) > start && chosen[failed].Count > 2)
                Transfer(failed, others.First());
            else
                Transfer(others.Last(), failed);
        }
    }

    private void Transfer(int from, int to)
    {
        if (chosen[from].Count < 2 || spare[to].Count == 0)
            return;
        state.Remove(chosen[from][^1]);
        spare[from].Add(chosen[from][^1]);
        chosen[from].RemoveAt(chosen[from].Count - 1);
        state.Add(spare[to][^1]);
        chosen[to].Add(spare[to][^1]);
        spare[to].RemoveAt(spare[to].Count - 1);
    }

    /// <summary>
    /// Swaps at random toward the top of the band, with an odd step aside. True if the color ends inside it.
    /// </summary>
    private bool Land(int color, double start, bool climbs)
    {
        const int StepAsideEvery = 200;
        double top = start * band.MaxRatio;
        double Miss() => Level(color) > top ? Level(color) - start : top - Level(color);
        bool IsInside() => Level(color) >= start && Level(color) <= top;
        for (int tried = 1; tried <= TriesPerColor && chosen[color].Count > 0 && spare[color].Count > 0; tried++)
        {
            if (!climbs && IsInside())
                break;
            int slot = rng.Next(chosen[color].Count);
            int other = rng.Next(spare[color].Count);
            double before = Miss();
            bool mayStepAside = tried % StepAsideEvery == 0 && !IsInside();
            Swap(color, slot, other);
            if (Miss() > before && !mayStepAside)
                Swap(color, slot, other);
        }

        return IsInside();
    }

    private void Swap(int color, int slot, int other)
    {
        state.Remove(chosen[color][slot]);
        state.Add(spare[color][other]);
        (chosen[color][slot], spare[color][other]) = (spare[color][other], chosen[color][slot]);
    }
}
