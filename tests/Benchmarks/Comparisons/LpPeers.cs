using System.Diagnostics;
using FairCoverage.Benchmarks.Shared;
using FairCoverage.Engine;
using FairCoverage.Engine.Relaxation;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>The time to the paper's LP within 0.1%: the first-order solver beside general LP solvers.</summary>
internal static class LpPeers
{
    private const double Tolerance = 1e-3;

    /// <summary>Below this every solver takes milliseconds, and a ratio would only compare start-up costs.</summary>
    private const int FewestMemberships = 1000;

    public static int Run(string folder, double seconds)
    {
        Markdown.Header("model", "ours", "above the optimum", "PDLP", "GLOP", "CLP", "fastest peer / ours");
        List<double> ratios = [];
        foreach ((string name, string path) in ModelFolder.List(folder))
        {
            Problem problem = ModelFolder.Load(path);
            if (problem.Instance.MembershipCount < FewestMemberships)
                continue;
            double optimum = Solve(problem, Tolerance / 50).Bound;
            (double bound, double ours) = Enumerable
                .Range(0, 5)
                .Select(_ => Solve(problem, Tolerance))
                .OrderBy(run => run.Seconds)
                .ElementAt(2);

            // PDLP gets the loosest tolerance that really lands within 0.1%. The others are stopped once they cannot be
            // fastest.
            bool IsClose(PeerResult result) => Math.Abs((result.Objective ?? 0) - optimum) <= Tolerance * optimum;
            PeerResult pdlp = Peer.Run("PDLP", path, seconds, Tolerance);
            for (double tighter = Tolerance / 3; pdlp.IsOptimal && !IsClose(pdlp) && tighter > 1e-7; tighter /= 3)
                pdlp = Peer.Run("PDLP", path, seconds, tighter);
            double limit = IsClose(pdlp) ? Math.Min(seconds, Math.Ceiling(pdlp.Seconds)) : seconds;
            PeerResult[] simplex = Peer.RunBoth("GLOP", "CLP", path, limit);

            ratios.Add(
                simplex.Append(pdlp).Where(IsClose).Select(result => result.Seconds).Append(seconds).Min() / ours
            );
            string Cell(PeerResult result, double given) =>
                IsClose(result) ? $"{result.Seconds:0.00} s" : $"over {given} s";
            Markdown.Row(
                name,
                $"{ours:0.000} s",
                $"{(bound / optimum) - 1:0.000%}",
                Cell(pdlp, seconds),
                Cell(simplex[0], limit),
                Cell(simplex[1], limit),
                $"{ratios[^1]:N0}"
            );
        }

        if (ratios.Count > 0)
            Markdown.Row("geometric mean", "", "", "", "", "", $"{Markdown.GeometricMean(ratios):N0}");
        return 0;
    }

    private static (double Bound, double Seconds) Solve(Problem problem, double tolerance)
    {
        var clock = Stopwatch.StartNew();
        LpPoint point = CoverageLp.Solve(
            problem,
            new Run(new SolveOptions()),
            tolerance,
            10 * Engine.Run.WorkPerSecond
        );
        return (point.Bound, clock.Elapsed.TotalSeconds);
    }
}
