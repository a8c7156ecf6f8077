using static System.FormattableString;

namespace FairCoverage.Engine.Formulations;

/// <summary>The part that all formulations share: a variable y for each set, and the rules on sets alone.</summary>
internal static class SetRules
{
    private const int NameLength = 24;

    /// <summary>Up to here, a solver's relative tolerance of 1e-6 is less than one whole unit.</summary>
    private const decimal MaxWholeBudget = 500_000;

    /// <summary>Must come first, so that a set's index is its variable's.</summary>
    public static void AddVariables(
        ProgramBuilder program,
        Problem problem,
        bool isInteger = false,
        double[]? objective = null,
        Func<int, int?>? fixedAt = null
    )
    {
        IReadOnlyList<string> names = problem.Instance.SetNames;
        for (int set = 0; set < names.Count; set++)
        {
            int? only = problem.IsForbidden[set] ? 0 : fixedAt?.Invoke(set);
            if (Array.BinarySearch(problem.Required, set) >= 0)
                only = 1;
            program.Variable(
                VariableName(set, names[set]),
                only ?? 0,
                only ?? 1,
                objective?[set] ?? GoalRows.ObjectiveOfSet(problem, set),
                isInteger,
                names[set]
            );
        }

        program.Note("y: 1 when the set is chosen. Required and forbidden sets are fixed by their bounds.");
    }

    /// <summary>
    /// The number of sets, the limits and the budget. A budget too fine for whole numbers is loosened by the share
    /// <paramref name="margin"/>.
    /// </summary>
    public static void AddRows(ProgramBuilder program, Problem problem, double margin = 0)
    {
        for (int set = 0; set < problem.Instance.SetCount; set++)
            program.Term(set, 1);
        program.End(
            new("sets"),
            problem.MinSets == problem.MaxSets ? LpRelation.Exactly : LpRelation.AtMost,
            problem.MaxSets
        );
        if (problem.Limits is { } limits)
            AddLimits(program, limits);
        if (problem is not { Rules.Budget: { } budget, Costs: { } costs })
            return;

        if (WholeFactor(budget, costs) is { } factor)
        {
            for (int set = 0; set < costs.Length; set++)
                program.Term(set, (double)(costs[set] * factor));
            program.End(new("budget"), LpRelation.AtMost, (double)decimal.Floor(budget * factor));
            return;
        }

        double unit = budget > 0 ? (double)budget : (double)costs.Where(cost => cost > 0).Min();
        for (int set = 0; set < costs.Length; set++)
            program.Term(set, (double)costs[set] / unit);
        program.End(new("budget"), LpRelation.AtMost, ((double)budget / unit) + margin);
        program.Note(Invariant($"budget: costs are in units of {unit}."));
    }

    /// <summary>Cliques of near sites, which are far tighter than pairs, and then the pairs that are in none.</summary>
    private static void AddLimits(ProgramBuilder program, SetLimits limits)
    {
        ProgramBuilder Sum(int[] sets) => program.Terms(sets.Select(set => new LpTerm(set, 1)));
        foreach ((int index, SetGroup group) in limits.Groups.Index())
        {
            program.Note(Invariant($"limit {index + 1}: {group.Name}"));
            if (group.Least > 0)
                Sum(group.Sets).End(new("at_least", index), LpRelation.AtLeast, group.Least);
            if (group.Most < group.Sets.Length)
                Sum(group.Sets).End(new("at_most", index), LpRelation.AtMost, group.Most);
        }

        foreach ((int index, int[] clique) in limits.Cliques.Index())
            Sum(clique).End(new("apart", index), LpRelation.AtMost, 1);
        SparseRows cliquesBySet = SparseRows.Of(limits.Cliques).Transpose(limits.Conflicts.Count);
        for (int set = 0; set < limits.Conflicts.Count; set++)
        {
            HashSet<int> inCliques = [.. cliquesBySet[set].ToArray().SelectMany(clique => limits.Cliques[clique])];
            foreach (int other in limits.Conflicts[set])
            {
                if (set < other && !inCliques.Contains(other))
                    Sum([set, other]).End(new("apart", set, other), LpRelation.AtMost, 1);
            }
        }
    }

    /// <summary>The power of ten that makes every cost whole, if the budget then stays small.</summary>
    private static decimal? WholeFactor(decimal budget, decimal[] costs)
    {
        if (costs.All(cost => cost == 0))
            return 0;
        for (decimal factor = 1; factor <= 1e9m && budget * factor <= MaxWholeBudget; factor *= 10)
        {
            if (costs.All(cost => decimal.IsInteger(cost * factor)))
                return factor;
        }

        return null;
    }

    private static string VariableName(int set, string name)
    {
        char[] plain = [.. name.Take(NameLength).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')];
        return Invariant($"y{set + 1}_{new string(plain)}");
    }
}
