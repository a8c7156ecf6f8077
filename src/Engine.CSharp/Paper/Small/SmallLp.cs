using FairCoverage.Engine.Formulations;
using static System.FormattableString;

namespace FairCoverage.Engine.Paper;

/// <summary>The LP of <see cref="LargeLp"/> under a guess. A guessed set is a required set of the problem.</summary>
internal static class SmallLp
{
    /// <summary>
    /// The least whole number above 5 ln χ. With that many sets in the LP, a color is missed with chance below χ⁻⁵.
    /// </summary>
    public static int Many(Instance instance) => (int)(5 * Math.Log(instance.ColorCount)) + 1;

    /// <summary>The sets that hold a color.</summary>
    public static int[] Holders(Instance instance, int color) =>
        [.. Enumerable.Range(0, instance.SetCount).Where(set => instance.Totals.CountsOf(set)[color] > 0)];

    /// <summary><paramref name="inManySets"/> are the colors guessed to lie in many of the chosen sets.</summary>
    public static LinearProgram Build(Problem guessed, IEnumerable<int> inManySets)
    {
        var program = new ProgramBuilder(Formulation.Small);
        LargeLp.Add(program, guessed);
        int many = Many(guessed.Instance);
        foreach (int color in inManySets)
        {
            program
                .Terms(Holders(guessed.Instance, color).Select(set => new LpTerm(set, 1)))
                .End(new("many", color), LpRelation.AtLeast, many);
        }
        program.Note(
            Invariant(
                $"The guess: each color lies in a set that is fixed at 1, or in {many} or more chosen sets (many)."
            )
        );
        program.Note("Sets that were guessed before are fixed at 0.");
        return program.Build();
    }
}
