using FairCoverage.Engine.Formulations;

namespace FairCoverage.Engine.Paper;

/// <summary>The paper's LP. The total that the paper guesses is left free, as the variable t.</summary>
internal static class LargeLp
{
    public static LinearProgram Build(Problem problem) => Build(problem, Formulation.Large, Covering.EachSet);

    /// <summary>
    /// Without the covering inequalities, x may stay below the y of its sets, and so hide an unfair selection.
    /// </summary>
    public static LinearProgram BuildPlain(Problem problem) => Build(problem, Formulation.Plain, Covering.None);

    public static LinearProgram BuildColorBlind(Problem problem) =>
        Build(problem.ColorBlind(), Formulation.ColorBlind, Covering.None);

    /// <summary>
    /// Adds the whole LP. The levels are those of the elements' own colors, and null when the problem ignores colors.
    /// </summary>
    public static Levels? Add(ProgramBuilder program, Problem problem, Covering covering = Covering.EachSet)
    {
        SetRules.AddVariables(program, problem);
        SetRules.AddRows(program, problem);
        CoveredTerms covered = ElementRows.Add(program, problem, covering);
        GoalRows.Add(program, problem, covered);
        if (problem.IgnoresColors)
        {
            program.Note("Colors are ignored: the proportions, max_ratio and min_covered are left out.");
            return null;
        }

        Levels[] levels = [.. problem.Fairness.Bands.Select(band => new Levels(program, problem, band))];
        foreach (Levels band in levels)
            band.AddRows(program, covered.ByColor);
        return levels[0];
    }

    private static LinearProgram Build(Problem problem, Formulation formulation, Covering covering)
    {
        var program = new ProgramBuilder(formulation);
        Add(program, problem, covering);
        return program.Build();
    }
}
