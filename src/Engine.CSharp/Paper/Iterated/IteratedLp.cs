using FairCoverage.Engine.Formulations;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// The LP of iterated rounding under one guess. The paper's x(e, u) equals y(u), so only y remains. Elements of
/// the pinned sets count once, and the others once for each chosen set that holds them.
/// </summary>
internal sealed class IteratedLp
{
    private readonly Problem problem;
    private readonly int[] pinned;
    private readonly bool[] isOpen;
    private readonly double[] value;
    private readonly long[][] counts;

    /// <param name="problem">The problem.</param>
    /// <param name="pinned">The required sets and the guessed ones.</param>
    /// <param name="open">The sets that may join them.</param>
    public IteratedLp(Problem problem, int[] pinned, IEnumerable<int> open)
    {
        Instance instance = problem.Instance;
        this.problem = problem;
        this.pinned = pinned;
        isOpen = new bool[instance.SetCount];
        value = new double[instance.SetCount];
        counts = new long[instance.SetCount][];
        var isCovered = new bool[instance.RowCount];
        foreach (int set in pinned)
        {
            Tally(set, isCovered);
            foreach (int row in instance.RowsBySet[set])
                isCovered[row] = true;
        }

        foreach (int set in open)
        {
            isOpen[set] = true;
            Tally(set, isCovered);
        }
    }

    /// <summary>What a set is worth beyond the pinned ones.</summary>
    public double ValueOf(int set) => value[set];

    /// <summary>Every valid selection that fits the guess is feasible, and worth at least its objective.</summary>
    public LinearProgram Build() => Build(Math.Max(1, problem.Instance.Frequency), slack: null);

    /// <summary>
    /// As if open sets did not overlap, with levels up to 1 + <paramref name="slack"/> apart. It proves nothing.
    /// </summary>
    public LinearProgram BuildBalanced(double slack) => Build(overlap: 1, slack);

    private LinearProgram Build(double overlap, double? slack)
    {
        var program = new ProgramBuilder(Formulation.Iterated);
        SetRules.AddVariables(program, problem, objective: value, fixedAt: FixedAt);
        SetRules.AddRows(program, problem);
        program.Note("The guess: the sets fixed at 1 are the largest chosen, so the other large sets are fixed at 0.");
        if (problem.IgnoresColors)
            return program.Build();

        var levels = new Levels(program, problem);
        double ratio = 1 + slack ?? levels.MaxRatio;
        for (int color = 0; color < problem.Instance.ColorCount; color++)
        {
            LpTerm[] once = levels.Of(color, TermsOf(color, isPinned: true));
            LpTerm[] repeated = levels.Of(color, TermsOf(color, isPinned: false));

            // The true level lies between once + repeated / f and once + repeated.
            program.Terms(once).Terms(repeated).Term(levels.Least, -1).End(new("least", color), LpRelation.AtLeast, 0);
            program
                .Terms(once)
                .Terms(repeated.Select(term => term with { Coefficient = term.Coefficient / overlap }))
                .Term(levels.Least, -ratio)
                .End(new("most", color), LpRelation.AtMost, 0);
            if (problem.Floors[color] > 0)
            {
                program
                    .Terms(once)
                    .Terms(repeated)
                    .End(new("min_covered", color), LpRelation.AtLeast, levels.Of(color, problem.Floors[color]));
            }
        }

        // Each color has an element covered, and t may be taken as large as the least level.
        program
            .Term(levels.Least, 1)
            .End(
                new("present"),
                LpRelation.AtLeast,
                levels.Of(0, problem.Fairness.Target[0] / problem.Fairness.Target.Max())
            );
        return program.Build();
    }

    /// <summary>Only the pinned and the open sets have been tallied.</summary>
    private int? FixedAt(int set)
    {
        if (isOpen[set])
            return null;
        return counts[set] is null ? 0 : 1;
    }

    private IEnumerable<LpTerm> TermsOf(int color, bool isPinned) =>
        (isPinned ? pinned : Enumerable.Range(0, isOpen.Length).Where(set => isOpen[set])).Select(set => new LpTerm(
            set,
            counts[set][color]
        ));

    private void Tally(int set, bool[] isCovered)
    {
        Instance instance = problem.Instance;
        counts[set] = new long[instance.ColorCount];
        foreach (int row in instance.RowsBySet[set])
        {
            if (isCovered[row])
                continue;
            value[set] += instance.Amounts.Value[row];
            instance.Amounts.AddTo(counts[set], row);
        }
    }
}
