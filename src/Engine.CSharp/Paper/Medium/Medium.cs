namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-medium-OPT#: as <see cref="Large"/>, with each color also counted through the sets. Those rows cut off no
/// point, so the first-order solver, which takes over on large instances, has no need of them.
/// </summary>
internal static class Medium
{
    public static string? Refusal(Problem problem) => PaperRules.Refusal(problem);

    public static Outcome Solve(Problem problem, Run run)
    {
        run.Report("relax", null, null);
        return PaperLp.Round(problem, PaperLp.Solve(problem, run, run.Allowance(PaperLp.Seconds), MediumLp.Build), run);
    }
}
