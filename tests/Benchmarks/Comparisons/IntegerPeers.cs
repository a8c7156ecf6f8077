using FairCoverage.Benchmarks.Shared;
using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>A short run of auto beside general solvers on the integer program.</summary>
internal static class IntegerPeers
{
    public static int Run(string folder, double ourSeconds, double seconds)
    {
        Markdown.Header(
            "model",
            $"auto, {ourSeconds} s",
            $"SCIP, {seconds} s",
            $"HiGHS, {seconds} s",
            $"CP-SAT, {seconds} s"
        );
        foreach ((string name, string path) in ModelFolder.List(folder))
        {
            Solution ours = Solver.Solve(
                ModelFolder.Load(path),
                new SolveOptions { TimeLimit = TimeSpan.FromSeconds(ourSeconds) }
            );
            var own = new PeerResult(
                ours.Selection.IsValid ? ours.Selection.GoalValue : null,
                ours.Status == SolveStatus.Optimal,
                ours.Elapsed.TotalSeconds
            );
            PeerResult[] results =
            [
                own,
                .. Peer.RunBoth("SCIP", "HIGHS", path, seconds),
                Peer.Run("CP_SAT", path, seconds),
            ];
            Markdown.Row([name, .. results.Select(Cell)]);
        }

        return 0;
    }

    private static string Cell(PeerResult result)
    {
        if (result.Objective is not { } objective)
            return "none";
        return result.IsOptimal
            ? $"{objective:#,0.######}, proven in {result.Seconds:0.00} s"
            : $"{objective:#,0.######}";
    }
}
