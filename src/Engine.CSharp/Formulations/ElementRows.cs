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

/// <summary>A variable x for each merged row that lies in some set, tied to the sets' variables.</summary>
internal static class ElementRows
{
    /// <summary>Returns, for each color, the terms that count its covered elements.</summary>
    public static List<LpTerm>[] Add(
        ProgramBuilder program,
        Instance instance,
        Covering covering,
        bool isInteger = false
    )
    {
        List<LpTerm>[] covered = [.. instance.ColorNames.Select(_ => new List<LpTerm>())];
        for (int row = 0; row < instance.RowCount; row++)
        {
            ReadOnlySpan<int> sets = instance.SetsByRow[row];
            if (sets.IsEmpty)
                continue;
            int x = program.Variable(Invariant($"x{row + 1}"), 0, 1, instance.Amounts.Value[row], isInteger);
            ReadOnlySpan<int> colors = instance.Amounts.Colors[row];
            for (int at = 0; at < colors.Length; at++)
                covered[colors[at]].Add(new LpTerm(x, instance.Amounts.CountsOf(row)[at]));

            Difference(program, x, 1, sets).End(new("reach", row), LpRelation.AtMost, 0);
            if (covering == Covering.Summed)
                Difference(program, x, sets.Length, sets).End(new("cover", row), LpRelation.AtLeast, 0);
            if (covering != Covering.EachSet)
                continue;
            foreach (int set in sets)
                program.Term(x, 1).Term(set, -1).End(new("cover", row, set), LpRelation.AtLeast, 0);
        }

        program.Note("x: 1 when a group of elements that lie in the same sets is covered.");
        return covered;
    }

    /// <summary>The values of the variables y and x, in their order, under a selection.</summary>
    public static double[] PointOf(Instance instance, int[] selection)
    {
        var values = new List<double>(new double[instance.SetCount]);
        foreach (int set in selection)
            values[set] = 1;
        for (int row = 0; row < instance.RowCount; row++)
        {
            if (instance.SetsByRow[row].IsEmpty)
                continue;
            double x = 0;
            foreach (int set in instance.SetsByRow[row])
                x = Math.Max(x, values[set]);
            values.Add(x);
        }

        return [.. values];
    }

    private static ProgramBuilder Difference(ProgramBuilder program, int x, double times, ReadOnlySpan<int> sets)
    {
        program.Term(x, times);
        foreach (int set in sets)
            program.Term(set, -1);
        return program;
    }
}
