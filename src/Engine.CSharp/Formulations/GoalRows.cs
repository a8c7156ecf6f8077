namespace FairCoverage.Engine.Formulations;

/// <summary>The goal as an objective, and the row for cover.</summary>
internal static class GoalRows
{
    /// <summary>The scale of the rows here, so that a solver's absolute tolerance is a tiny share of them.</summary>
    private const double Top = 1000;

    public static double ObjectiveOfSet(Problem problem, int set) =>
        problem.Rules.Goal switch
        {
            Goal.FewestSets => -1,
            Goal.LeastCost => -(double)problem.Costs![set],
            _ => 0,
        };

    /// <summary>The row for cover is loosened by the share <paramref name="margin"/>.</summary>
    public static void Add(ProgramBuilder program, Problem problem, CoveredTerms covered, double margin = 0)
    {
        program.Goal = problem.Rules.Goal;
        if (problem.LeastCover > 0)
        {
            double unit = problem.LeastCover / Top;
            program
                .Terms(covered.Weight.Select(term => term with { Coefficient = term.Coefficient / unit }))
                .End(new("cover_share"), LpRelation.AtLeast, Top * (1 - margin));
        }

        if (problem.Rules.Goal != Goal.WorstOff)
            return;
        int share = program.Variable("w", 0, 1, objective: 1);
        program.Note("w: the least covered share of any color's own population.");
        foreach ((int color, long population) in problem.Instance.Units.Index().Where(color => color.Item > 0))
        {
            program
                .Terms(
                    covered
                        .ByColor[color]
                        .Select(term => term with { Coefficient = Top * term.Coefficient / population })
                )
                .Term(share, -Top)
                .End(new("share", color), LpRelation.AtLeast, 0);
        }
    }
}
