using FairCoverage.Benchmarks.Shared;
using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>Auto at the default effort on one thread and on two.</summary>
internal static class ThreadScaling
{
    /// <summary>A model that is proven sooner has too little work to divide.</summary>
    private const double ShortestSeconds = 0.5;

    public static int Run(string folder)
    {
        Markdown.Header("model", "1 thread", "2 threads", "speed-up", "same result");
        List<double> speedUps = [];
        bool allSame = true;
        foreach ((string name, string path) in ModelFolder.List(folder))
        {
            Problem problem = ModelFolder.Load(path);
            Solver.Solve(problem, new SolveOptions { Effort = 0.2 });
            Solution one = Solver.Solve(problem, new SolveOptions { Threads = 1 });
            Solution two = Solver.Solve(problem, new SolveOptions { Threads = 2 });
            bool isSame =
                one.Selection.Selected.SequenceEqual(two.Selection.Selected) && one.UpperBound == two.UpperBound;
            allSame &= isSame;
            if (isSame && one.Elapsed.TotalSeconds < ShortestSeconds)
                continue;
            speedUps.Add(one.Elapsed / two.Elapsed);
            Markdown.Row(
                name,
                $"{one.Elapsed.TotalSeconds:0.00} s",
                $"{two.Elapsed.TotalSeconds:0.00} s",
                $"{speedUps[^1]:0.00}",
                isSame ? "yes" : "no"
            );
        }

        if (speedUps.Count > 0)
            Markdown.Row("geometric mean", "", "", $"{Markdown.GeometricMean(speedUps):0.00}", "");
        return allSame ? 0 : 1;
    }
}
