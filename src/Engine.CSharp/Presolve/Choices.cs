namespace FairCoverage.Engine.Presolve;

internal enum Choice : byte
{
    Open,
    Taken,
    Dropped,
}

/// <summary>
/// Which sets are already decided: by the rules, by a branch, or because a bound rules the other way out.
/// </summary>
internal sealed class Choices
{
    private readonly Problem problem;
    private readonly Choice[] bySet;
    private readonly List<int> taken;
    private bool breaksLimits;

    public Choices(Problem problem)
    {
        this.problem = problem;
        bySet = new Choice[problem.Instance.SetCount];
        taken = [];
        OpenCount = bySet.Length;
        foreach (int set in problem.Required)
            Take(set);
        for (int set = 0; set < bySet.Length; set++)
        {
            if (problem.IsForbidden[set])
                Drop(set);
        }
    }

    public Choices(Choices other)
    {
        problem = other.problem;
        bySet = [.. other.bySet];
        taken = [.. other.taken];
        OpenCount = other.OpenCount;
        breaksLimits = other.breaksLimits;
        Spent = other.Spent;
    }

    public IReadOnlyList<int> Taken => taken;

    public int OpenCount { get; private set; }

    public decimal Spent { get; private set; }

    /// <summary>The fewest open sets that must still be taken.</summary>
    public int MinMore => Math.Max(0, problem.MinSets - taken.Count);

    /// <summary>The most open sets that may still be taken.</summary>
    public int MaxMore => Math.Min(OpenCount, problem.MaxSets - taken.Count);

    /// <summary>
    /// True when the rules on the sets can no longer be kept. The limits are as of the last <see cref="Propagate"/>.
    /// </summary>
    public bool IsDeadEnd => MinMore > MaxMore || Spent > problem.Rules.Budget || breaksLimits;

    public Choice this[int set] => bySet[set];

    public int[] Open()
    {
        var open = new int[OpenCount];
        for (int set = 0, next = 0; next < open.Length; set++)
        {
            if (bySet[set] == Choice.Open)
                open[next++] = set;
        }

        return open;
    }

    public void Take(int set)
    {
        Decide(set, Choice.Taken);
        taken.Add(set);
        Spent += problem.Costs?[set] ?? 0;
    }

    public void Drop(int set) => Decide(set, Choice.Dropped);

    /// <summary>What the rules decide, and all that follows from it.</summary>
    public static Choices Implied(Problem problem)
    {
        var choices = new Choices(problem);
        choices.Propagate();
        return choices;
    }

    /// <summary>
    /// Drops the open sets that the taken ones rule out: by their cost, a full group or their distance.
    /// </summary>
    public void Propagate()
    {
        DropUnaffordable();
        if (problem.Limits is { } limits)
            DropBlocked(limits);
    }

    private void DropBlocked(SetLimits limits)
    {
        foreach (int set in taken)
        {
            foreach (int other in limits.Conflicts[set])
            {
                breaksLimits |= bySet[other] == Choice.Taken;
                DropIfOpen(other);
            }
        }

        (SetGroup Group, int Count)[] groups = [.. limits.Groups.Zip(limits.CountByGroup(taken))];
        foreach ((SetGroup group, int count) in groups)
        {
            if (count >= group.Most)
                Array.ForEach(group.Sets, DropIfOpen);
        }

        foreach ((SetGroup group, int count) in groups)
        {
            int open = count >= group.Least ? 0 : group.Sets.Count(set => bySet[set] == Choice.Open);
            breaksLimits |= count > group.Most || count + Math.Min(open, MaxMore) < group.Least;
        }
    }

    private void DropIfOpen(int set)
    {
        if (bySet[set] == Choice.Open)
            Drop(set);
    }

    private void DropUnaffordable()
    {
        if (problem.Rules.Budget - Spent is not { } left)
            return;
        foreach (int set in Open())
        {
            if (problem.Costs![set] > left)
                Drop(set);
        }
    }

    private void Decide(int set, Choice choice)
    {
        if (bySet[set] != Choice.Open)
            throw new InvalidOperationException("The set is already decided.");
        bySet[set] = choice;
        OpenCount--;
    }
}
