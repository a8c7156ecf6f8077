using FairCoverage.Engine.Formulations;
using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>
/// The LP of <see cref="LargeLp"/>, with each color also counted through the sets. The new rows follow from
/// x ≤ Σy ≤ f·x, so the optimum does not change.
/// </summary>
internal static class MediumLp
{
    public static LinearProgram Build(Problem problem)
    {
        var program = new ProgramBuilder(Formulation.Medium);
        if (LargeLp.Add(program, problem) is not { } levels)
            return program.Build();

        Instance instance = problem.Instance;
        double spread = Math.Max(1, instance.Frequency) * levels.MaxRatio;
        for (int color = 0; color < instance.ColorCount; color++)
        {
            double most = Math.Min(
                spread * levels.Top,
                levels.Of(color, 2.0 * instance.Frequency * instance.Units[color])
            );
            int h = program.Variable(Invariant($"h{color + 1}"), 0, most);
            for (int set = 0; set < instance.SetCount; set++)
                program.Term(set, levels.Of(color, instance.Totals.CountsOf(set)[color]));
            program.Term(h, -1).End(new("through_sets", color), LpRelation.Exactly, 0);
            program.Term(h, 1).Term(levels.Least, -1).End(new("once", color), LpRelation.AtLeast, 0);
            program.Term(h, 1).Term(levels.Least, -spread).End(new("f_times", color), LpRelation.AtMost, 0);
        }

        program.Note("h: a color's level when an element counts once for each chosen set that holds it.");
        return program.Build();
    }
}
