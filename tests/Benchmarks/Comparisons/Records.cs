using System.Globalization;
using FairCoverage.Benchmarks.Shared;
using FairCoverage.Engine;

namespace FairCoverage.Benchmarks.Comparisons;

/// <summary>How far auto falls short of the best known objectives, beside a plain annealer.</summary>
internal static class Records
{
    private static readonly TimeSpan BaselineTime = TimeSpan.FromSeconds(10);

    /// <summary>The folder's reference.csv begins with the columns model, best_known and proven_optimal.</summary>
    public static int Run(string folder, double[] limits)
    {
        Dictionary<string, Known> records = File.ReadLines(Path.Combine(folder, "reference.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(
                cells => cells[0],
                cells => new Known(double.Parse(cells[1], CultureInfo.InvariantCulture), cells[2] == "yes")
            );
        Markdown.Header([
            "model",
            "record",
            .. limits.Select(limit => $"auto, {limit} s"),
            $"annealer, {BaselineTime.TotalSeconds} s",
        ]);
        List<double[]> shortfalls = [];
        foreach ((string name, string path) in ModelFolder.List(folder).Where(model => records.ContainsKey(model.Name)))
        {
            Problem problem = ModelFolder.Load(path);
            double record = records[name].Objective;
            double[] reached =
            [
                .. limits.Select(limit => Auto(problem, name, records[name], limit)),
                Baseline(problem),
            ];
            shortfalls.Add(Array.ConvertAll(reached, objective => 1 - (objective / record)));
            Markdown.Row([name, $"{record:N0}", .. shortfalls[^1].Select(Shown)]);
        }

        Markdown.Row([
            "mean",
            "",
            .. Enumerable.Range(0, limits.Length + 1).Select(column => Shown(shortfalls.Average(row => row[column]))),
        ]);
        return 0;
    }

    private static string Shown(double shortfall) => shortfall == 0 ? "0" : $"{shortfall:0.0000%}";

    /// <summary>A selection that beats the record is kept in the working directory.</summary>
    private static double Auto(Problem problem, string name, Known record, double seconds)
    {
        using var stop = new CancellationTokenSource();
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds) };
        Evaluation found = Solver.Solve(problem, options, new StopAtOptimum(record, stop), stop.Token).Selection;
        if (found.IsValid && found.Objective > record.Objective)
            File.WriteAllLines($"{name}-{found.Objective}.txt", found.Selected);
        return found.IsValid ? found.Objective : 0;
    }

    private static double Baseline(Problem problem) =>
        problem.Instance.ColorCount == 1
            ? new PlainAnnealer(problem.Instance, problem.MaxSets).Run(BaselineTime)
            : double.NaN;

    private sealed record Known(double Objective, bool IsOptimal);

    /// <summary>Nothing beats a proven record, so the rest of the time is saved.</summary>
    private sealed class StopAtOptimum(Known record, CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (record.IsOptimal && value.Objective >= record.Objective)
                stop.Cancel();
        }
    }
}
