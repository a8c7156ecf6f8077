namespace FairCoverage.Engine.Paper;

/// <summary>
/// Alg-large-OPT#: solve the LP with the covering inequalities, round it dependently, and repeat the rounding.
/// </summary>
internal static class Large
{
    public static string? Refusal(Problem problem) => PaperRules.Refusal(problem);

    public static Outcome Solve(Problem problem, Run run)
    {
        run.Report("relax", null, null);
        return PaperLp.Round(problem, PaperLp.Solve(problem, run, run.Allowance(PaperLp.Seconds), LargeLp.Build), run);
    }
}
