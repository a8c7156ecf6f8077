using static System.FormattableString;

namespace FairCoverage.Engine.Formulations;

/// <summary>
/// The scale of the fairness rows. A color's level is its covered elements / (target · unit). Fair selections have
/// all levels alike, so a solver's tolerance means the same for every color, however small its share.
/// </summary>
internal sealed class Levels
{
    private readonly Problem problem;
    private readonly double unit;

    /// <summary>Adds the variable t, the least level, with a unit that makes the average coefficient about 1.</summary>
    public Levels(ProgramBuilder program, Problem problem)
    {
        Instance instance = problem.Instance;
        this.problem = problem;
        unit = Math.ScaleB(1, Math.ILogB(Math.Max(1, (double)instance.ElementCount / instance.RowCount)));
        Top = instance.Population.Select((count, color) => Of(color, count)).Min() * (1 + 1e-12);
        Least = program.Variable("t", 0, Top);
        program.Note(
            Invariant(
                $"t: the least level, where a color's level is its covered elements / (its target share * {unit})."
            )
        );
        NoteColors(program, instance);
    }

    /// <summary>The variable t.</summary>
    public int Least { get; }

    /// <summary>The upper bound of t.</summary>
    public double Top { get; }

    /// <summary>max_ratio, capped where no selection can break it, so that it stays a usable coefficient.</summary>
    public double MaxRatio =>
        Math.Min(problem.Fairness.MaxRatio, 2 * problem.Instance.ElementCount / problem.Fairness.Target.Min());

    public static void NoteColors(ProgramBuilder program, Instance instance)
    {
        foreach ((int color, string name) in instance.ColorNames.Index())
            program.Note(Invariant($"color {color + 1}: {name}"));
    }

    public double Of(int color, double elements) => elements / (problem.Fairness.Target[color] * unit);

    public LpTerm[] Of(int color, IEnumerable<LpTerm> elements) =>
        [.. elements.Select(term => term with { Coefficient = Of(color, term.Coefficient) })];

    /// <summary>t ≤ level ≤ max_ratio · t, and min_covered.</summary>
    public void AddRows(ProgramBuilder program, List<LpTerm>[] covered)
    {
        for (int color = 0; color < covered.Length; color++)
        {
            LpTerm[] level = Of(color, covered[color]);
            program
                .Terms(level)
                .Term(Least, -1)
                .End(new("least", color), MaxRatio == 1 ? LpRelation.Exactly : LpRelation.AtLeast, 0);
            if (MaxRatio > 1)
                program.Terms(level).Term(Least, -MaxRatio).End(new("most", color), LpRelation.AtMost, 0);
            if (problem.Floors[color] > 0)
            {
                program
                    .Terms(level)
                    .End(new("min_covered", color), LpRelation.AtLeast, Of(color, problem.Floors[color]));
            }
        }
    }
}
