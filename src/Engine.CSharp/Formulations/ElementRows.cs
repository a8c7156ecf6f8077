using static System.FormattableString;

namespace FairCoverage.Engine.Formulations;

/// <summary>How the chosen sets force an element to count as covered.</summary>
internal enum Covering
{
    /// <summary>They do not.</summary>
    None,

    /// <summary>x ≥ y for each set of the row: the paper's covering inequalities.</summary>
    EachSet,

    /// <summary>Their sum, which says the same of whole numbers in far fewer rows.</summary>
    Summed,
}

/// <summary>The terms that sum to what is covered: the count of each color, and the weight.</summary>
internal sealed record CoveredTerms(List<LpTerm>[] ByColor, List<LpTerm> Weight);

/// <summary>A variable x for each merged row that lies in enough sets, tied to the sets' variables.</summary>
internal static class ElementRows
{
    /// <summary>
    /// A row in more sets than this gets none of the tighter rows for depth, whose terms grow as the square.
    /// </summary>
    private const int MostSetsToLeaveOut = 12;

    public static CoveredTerms Add(ProgramBuilder program, Problem problem, Covering covering, bool isInteger = false)
    {
        Instance instance = problem.Instance;
        var covered = new CoveredTerms([.. instance.Units.Select(_ => new List<LpTerm>())], []);
        for (int row = 0; row < instance.RowCount; row++)
        {
            ReadOnlySpan<int> sets = instance.SetsByRow[row];
            if (sets.Length < problem.Depth)
                continue;
            double value = instance.Amounts.Value[row];
            int x = program.Variable(
                Invariant($"x{row + 1}"),
                0,
                1,
                problem.Rules.Goal == Goal.MostCovered ? value : 0,
                isInteger
            );
            covered.Weight.Add(new LpTerm(x, value));
            ReadOnlySpan<int> colors = instance.Amounts.Colors[row];
            for (int at = 0; at < colors.Length; at++)
                covered.ByColor[colors[at]].Add(new LpTerm(x, instance.Amounts.CountsOf(row)[at]));
            Tie(program, row, x, sets, problem.Depth, covering);
        }

        program.Note("x: 1 when a group of elements that lie in the same sets is covered.");
        return covered;
    }

    /// <summary>The values of the variables y and x, in their order, under a selection.</summary>
    public static double[] PointOf(Problem problem, int[] selection)
    {
        var values = new List<double>(new double[problem.Instance.SetCount]);
        foreach (int set in selection)
            values[set] = 1;
        foreach ((int row, bool isCovered) in Evaluator.CoveredRows(problem, selection).Index())
        {
            if (problem.Instance.SetsByRow[row].Length >= problem.Depth)
                values.Add(isCovered ? 1 : 0);
        }

        return [.. values];
    }

    private static void Tie(
        ProgramBuilder program,
        int row,
        int x,
        ReadOnlySpan<int> sets,
        int depth,
        Covering covering
    )
    {
        Difference(program, x, depth, sets).End(new("reach", row), LpRelation.AtMost, 0);
        for (int at = 0; depth > 1 && sets.Length <= MostSetsToLeaveOut && at < sets.Length; at++)
        {
            Difference(program, x, depth - 1, [.. sets[..at], .. sets[(at + 1)..]])
                .End(new("others", row, sets[at]), LpRelation.AtMost, 0);
        }
        if (covering == Covering.None)
            return;
        if (covering == Covering.Summed || depth > 1)
        {
            Difference(program, x, sets.Length - depth + 1, sets).End(new("cover", row), LpRelation.AtLeast, 1 - depth);
            return;
        }

        foreach (int set in sets)
            program.Term(x, 1).Term(set, -1).End(new("cover", row, set), LpRelation.AtLeast, 0);
    }

    private static ProgramBuilder Difference(ProgramBuilder program, int x, double times, ReadOnlySpan<int> sets)
    {
        program.Term(x, times);
        foreach (int set in sets)
            program.Term(set, -1);
        return program;
    }
}
