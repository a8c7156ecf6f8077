using static System.FormattableString;

namespace FairCoverage.Engine.Formulations;

/// <summary>
/// The scale of the fairness rows. A color's level is its covered elements / (target · unit). Fair selections have
/// all levels alike, so a solver's tolerance means the same for every color, however small its share.
/// </summary>
internal sealed class Levels
{
    private readonly Problem problem;
    private readonly Band band;
    private readonly double unit;

    /// <summary>Adds the variable t, the least level, with a unit that makes the average coefficient about 1.</summary>
    public Levels(ProgramBuilder program, Problem problem, Band? band = null)
    {
        Instance instance = problem.Instance;
        this.problem = problem;
        this.band = band ?? problem.Fairness.Bands[0];
        unit = Math.ScaleB(1, Math.ILogB(Math.Max(1, (double)instance.UnitCount / instance.RowCount)));
        Top = this.band.Group.Colors.Min(color => Of(color, instance.Units[color])) * (1 + 1e-12);
        string name = NameOfLevel(this.band);
        Least = program.Variable(name, 0, Top);
        program.Note(
            Invariant(
                $"{name}: the least level, where a color's level is its covered elements / (its target share * {unit})."
            )
        );
        NoteColors(program, instance, this.band);
    }

    /// <summary>The variable t.</summary>
    public int Least { get; }

    /// <summary>The upper bound of t.</summary>
    public double Top { get; }

    /// <summary>max_ratio, capped where no selection can break it, so that it stays a usable coefficient.</summary>
    public double MaxRatio =>
        Math.Min(
            band.MaxRatio,
            2 * problem.Instance.Units[band.First..band.End].Sum() / problem.Fairness.Target[band.First..band.End].Min()
        );

    public static string NameOfLevel(Band band) => band.First == 0 ? "t" : Invariant($"t{band.First + 1}");

    public static void NoteColors(ProgramBuilder program, Instance instance, Band band)
    {
        string attribute = band.Group.Attribute is { } name ? $"{name} = " : "";
        foreach (int color in band.Group.Colors)
            program.Note(Invariant($"color {color + 1}: {attribute}{instance.Colors.Names[color]}"));
        if (band.First == 0 && instance.Colors.Decimals > 0)
            program.Note(Invariant($"Elements are counted in units of {instance.Colors.Exact(1)}."));
    }

    public double Of(int color, double elements) => elements / (problem.Fairness.Target[color] * unit);

    public LpTerm[] Of(int color, IEnumerable<LpTerm> elements) =>
        [.. elements.Select(term => term with { Coefficient = Of(color, term.Coefficient) })];

    /// <summary>t ≤ level ≤ max_ratio · t, and min_covered.</summary>
    public void AddRows(ProgramBuilder program, List<LpTerm>[] covered)
    {
        foreach (int color in band.Group.Colors)
        {
            LpTerm[] level = Of(color, covered[color]);
            if (band.IsLimited)
            {
                program
                    .Terms(level)
                    .Term(Least, -1)
                    .End(new("least", color), MaxRatio == 1 ? LpRelation.Exactly : LpRelation.AtLeast, 0);
            }
            if (band.IsLimited && MaxRatio > 1)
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
